use panelbench_vectors::{Action, Chip, Link, TestVector};

use super::*;

fn plans() -> impl Iterator<Item = Plan> {
    let on_links = |chip: Chip| {
        chip.links()
            .iter()
            .map(move |&link| Plan::of(chip, link).unwrap())
    };
    crate::chips::dcs().flat_map(move |(chip, _)| on_links(chip))
}

fn script(plan: &Plan, vector: &TestVector) -> Script {
    Script::new(plan, vector, |_| {}).unwrap()
}

/// The default features' vectors, each as if all before it had passed.
fn vectors(plan: &Plan, seed: u64) -> Vec<(&'static Feature, TestVector)> {
    let (mut plan, mut all) = (plan.clone(), Vec::new());
    for feature in Feature::all() {
        if feature.applies(&plan) && !feature.is_extra {
            all.extend(
                feature
                    .traffic(&plan, seed, 4)
                    .iter()
                    .map(|it| (feature, it.vector())),
            );
            plan.verdicts.push((feature.name, true));
        }
    }
    all
}

#[test]
fn default_traffic_makes_something_due_and_never_meets_a_quirk() {
    for (seed, plan) in (0..).zip(plans()) {
        for (feature, mut vector) in vectors(&plan, seed) {
            let place = format!("{} on {}: {}", vector.chip, vector.link, feature.name);
            let plain = script(&plan, &vector);
            let is_read = matches!(feature.subject, Subject::Replies | Subject::Memory);
            assert!(
                if is_read {
                    !plain.replies.is_empty()
                } else {
                    !plain.writes.is_empty()
                },
                "{place}"
            );
            assert_eq!(
                TestVector::from_yaml(&vector.to_yaml(), ".")
                    .unwrap()
                    .steps
                    .len(),
                vector.steps.len()
            );
            vector.quirks = true;
            assert_eq!(script(&plan, &vector).writes, plain.writes, "{place}");
        }
    }
}

#[test]
fn traffic_stays_inside_a_design_of_any_size() {
    for size in [Area::LEAST, (128, 128), (240, 240), (320, 240), (300, 100)] {
        let mut plan = Plan::of(Chip::ILI9341, Link::SPI8).unwrap();
        plan.resize(size);
        for (feature, vector) in vectors(&plan, 3) {
            // It aims where only a design that has kept MADCTL would draw.
            if feature.name == "reset-pin" {
                continue;
            }
            let writes = script(&plan, &vector).writes;
            let is_inside = |due: &Due<Write>| plan.area.contains((due.item.x, due.item.y));
            assert!(writes.iter().all(is_inside), "{size:?} {}", feature.name);
        }
    }
}

#[test]
fn only_orientation_and_what_follows_its_verdict_send_madctl() {
    let plan = Plan::of(Chip::ST7789, Link::SPI8).unwrap();
    for feature in Feature::all()
        .iter()
        .filter(|it| it.applies(&plan) && !it.is_extra)
    {
        let runs = feature.traffic(&plan, 1, 8);
        let mut words = runs.iter().flat_map(|it| script(&plan, &it.vector()).words);
        assert_eq!(
            words.any(|word| word.source.command == Some(0x36)),
            feature.name == "orientation"
        );
    }
}

/// Red, green and blue from (5, 3), and the same as a 12-bit port would show them.
fn three_pixels() -> (Plan, Script, Vec<Seen<Write>>) {
    let plan = Plan::of(Chip::ST7789, Link::SPI8).unwrap();
    let mut vector = TestVector::new(Chip::ST7789, Link::SPI8);
    vector.extend([
        Action::command(0x3A, [0x55]),
        Action::command(0x2A, [0, 5, 0, 9]),
        Action::command(0x2B, [0, 3, 0, 9]),
        Action::command(0x2C, [0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F]),
    ]);
    let seen = (5..)
        .zip([[0xF0, 0, 0], [0, 0xF0, 0], [0, 0, 0xF0]])
        .map(|(x, colour)| Seen {
            time_ps: 1_000_000_000 + u64::from(x) * 1_000_000,
            item: Write {
                x,
                y: 3,
                colour,
                bits: [4; 3],
            },
        });
    let script = script(&plan, &vector);
    (plan, script, seen.collect())
}

#[test]
fn the_scoreboard_names_the_first_write_that_is_missing_extra_or_wrong() {
    let (plan, script, right) = three_pixels();
    let board = Scoreboard {
        plan: &plan,
        script: &script,
    };
    let said = |change: fn(&mut Vec<Seen<Write>>)| {
        let mut seen = right.clone();
        change(&mut seen);
        board
            .writes(&seen, Checks::ALL)
            .map_or(String::new(), |fault| fault.message)
    };
    assert_eq!(said(|_| {}), "");
    assert_eq!(said(|seen| seen.insert(1, seen[0])), "");
    let missing = said(|seen| drop(seen.drain(1..2)));
    assert!(
        missing.starts_with(
            "write 2 is missing: #00FC00 at (6, 3) is due from byte 4 (E0h) of RAMWR (2Ch) at "
        ),
        "{missing}"
    );
    let wrong = said(|seen| seen[2].item.y = 4);
    assert!(wrong.starts_with("write 3 is wrong at 1.007 ms: it is #0000F0 at (7, 4), and should be #0000F8 at (7, 3), from byte 6"), "{wrong}");
    let extra = said(|seen| seen.insert(1, seen[2]));
    assert!(
        extra.starts_with("an extra write comes at 1.007 ms"),
        "{extra}"
    );
}

#[test]
fn a_field_that_is_not_checked_may_be_wrong() {
    let (plan, script, mut seen) = three_pixels();
    let board = Scoreboard {
        plan: &plan,
        script: &script,
    };
    seen[0].item.colour[0] ^= 0x10;
    let agrees = |places, colours| board.agrees_on_writes(&seen, Checks { places, colours });
    assert_eq!([agrees(true, false), agrees(false, true)], [true, false]);
}

#[test]
fn a_failure_shrinks_to_the_scene_that_causes_it() {
    let plan = Plan::of(Chip::ST7789, Link::SPI8).unwrap();
    let traffic = &Feature::named("far-corner").traffic(&plan, 1, 30)[0];
    // The design's y has eight bits.
    let judge = |vector: &TestVector| {
        let script = &script(&plan, vector);
        let seen = script.writes.iter().map(|due| Seen {
            time_ps: due.source.time_ps,
            item: Write {
                y: due.item.y % 256,
                ..due.item
            },
        });
        Ok::<_, ()>(
            Scoreboard {
                plan: &plan,
                script,
            }
            .writes(&seen.collect::<Vec<_>>(), Checks::ALL),
        )
    };
    let fault = judge(&traffic.vector()).unwrap().unwrap();
    let (vector, fault) = traffic.shrink(fault, judge).unwrap();
    assert_eq!(
        (vector.steps.len(), script(&plan, &vector).writes.len()),
        (4, 3)
    );
    assert_eq!(judge(&vector), Ok(Some(fault)));
}

#[test]
fn outputs_are_found_by_their_names() {
    let guess = |ports: &str| {
        let port = |port: &str| {
            let (name, width) = port.split_once(':').unwrap_or((port, "1"));
            (name.to_owned(), width.parse().unwrap())
        };
        let signals: Vec<_> = ports.split(' ').map(port).collect();
        Outputs::guess(&signals, Link::SPI8, &[])
            .unwrap()
            .to_string()
    };
    for (ports, found) in [
        (
            "debug uart_data:8 uart_strobe x:16 y:16 strobe pixels:16 x_start:16",
            "writes (enable=strobe x=x y=y colour=pixels)",
        ),
        (
            "o_data:8 o_dc o_rxdone",
            "words (valid=o_rxdone word-dc=o_dc word=o_data)",
        ),
        (
            "raddr:17 waddr:17 wdata:12 we_n sdo",
            "writes (enable=~we_n address=waddr, stride 1, colour=wdata), replies (miso=sdo)",
        ),
        (
            "byte_valid byte_is_cmd byte_data:8 pix_valid pix_x:9 pix_y:9 pix_data:16",
            "words (valid=byte_valid word-dc=~byte_is_cmd word=byte_data), writes (enable=pix_valid x=pix_x y=pix_y colour=pix_data)",
        ),
        (
            "word_valid word_is_data word:8 video_write_enable video_write_colour:18 write_enable write_x:9 write_y:9 write_colour:18",
            "words (valid=word_valid word-dc=word_is_data word=word), writes (enable=write_enable x=write_x y=write_y colour=write_colour)",
        ),
        (
            "px:9 py:9 pixel_valid pixel_rgb:16",
            "writes (enable=pixel_valid x=px y=py colour=pixel_rgb)",
        ),
        (
            "wen xpos:8 ypos:9 r:5 g:6 b:5",
            "writes (enable=wen x=xpos y=ypos colour=r,g,b)",
        ),
        (
            "hsync vsync valid x:10 y:10 rgb:12",
            "video (hsync=hsync vsync=vsync de=none clock=none rgb=rgb)",
        ),
    ] {
        assert_eq!(guess(ports), found);
    }
}
