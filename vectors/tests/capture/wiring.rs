//! Pin roles, guessed and named.

use panelbench_vectors::capture::{Channel, PinMap};
use panelbench_vectors::{Bus, Chip, Device, Pin};

use crate::recording::*;

fn probes(names: &str, pins: &[&str]) -> String {
    let channels = Channel::list(names.split(',').map(|name| (name, 1)));
    let named: Vec<_> = pins.iter().map(|pin| pin.parse().unwrap()).collect();
    match PinMap::guess(&channels, Chip::ST7789, None, &named) {
        Ok(wiring) => format!("{}: {wiring}", wiring.link()),
        Err(error) => error.to_string(),
    }
}

/// A dump of these nets. `{` opens a scope, `}` closes it, and `=N` shares the Nth word's net.
fn design(nets: &str) -> String {
    let declare = |(n, word): (usize, &str)| match (word.strip_suffix('{'), word.split_once('=')) {
        (Some(scope), _) => format!("$scope module {scope} $end\n"),
        _ if word == "}" => "$upscope $end\n".to_owned(),
        (_, Some((name, net))) => format!("$var wire 1 n{net} {name} $end\n"),
        _ => format!("$var wire 1 n{n} {word} $end\n"),
    };
    let nets: String = nets.split(' ').enumerate().map(declare).collect();
    format!("$timescale 1ps $end\n{nets}$enddefinitions $end\n#0\n")
}

#[test]
fn other_devices_on_the_bus_are_left_alone() {
    assert_eq!(
        probes("SD_CS,T_CLK,MISO,SCK,MOSI,TFT_CS,D/C,RESET", &[]),
        "spi8: sck=SCK mosi=MOSI cs=TFT_CS dc=D/C rst=RESET"
    );
    assert_eq!(
        probes("SCL,SDA,SD_CS", &[]),
        "spi9: sck=SCL mosi=SDA cs=none rst=none"
    );
}

#[test]
fn a_tie_lists_the_channels_and_the_options() {
    assert_eq!(
        probes("CLK,SCK,MOSI", &[]),
        "sck is ambiguous: 2 channels fit it, and the channels are `CLK`, `SCK`, `MOSI`; \
         add --pin sck=CLK or --pin sck=SCK"
    );
    assert!(probes("SCK,MOSI,CS 1,CS 2", &[]).ends_with("--pin 'cs=CS 1' or --pin 'cs=CS 2'"));
    assert!(probes("SCK,SCK,MOSI", &[]).ends_with("different names in the file"));
}

#[test]
fn nameless_channels_are_listed_and_never_guessed() {
    assert_eq!(
        probes("D0,D1,D2", &[]),
        "no channel has a usual name for sck or mosi, and the channels are `D0`, `D1`, `D2`; \
         add --pin sck=NAME --pin mosi=NAME, and --pin cs=NAME --pin dc=NAME --pin rst=NAME if recorded"
    );
}

#[test]
fn one_named_pin_settles_its_kin() {
    assert_eq!(
        probes(
            "left_sck,left_sda,left_dc,right_sck,right_sda,right_dc",
            &["SCK=Right_Sck"]
        ),
        "spi8: sck=right_sck mosi=right_sda cs=none dc=right_dc rst=none"
    );
}

#[test]
fn wrong_assignments_are_refused() {
    for (pins, expected) in [
        (&["sck=CLOCK"][..], "no channel is called `CLOCK`"),
        (&["sck=SCK", "dc=SCK"], "`SCK` is given to both sck and dc"),
        (&["sck=SCK", "sck=CS"], "gives sck twice"),
        (&["rd=CS"], "the spi8 bus has no rd pin"),
    ] {
        let message = probes("SCK,MOSI,CS", pins);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let shown = probes("SCK\u{1B}[2J,MOSI", &[]) + &probes("\u{1B}[2J", &[]);
    assert!(
        shown.contains("sck=SCK\\u{1b}[2J") && !shown.contains('\u{1B}'),
        "{shown}"
    );
}

#[test]
fn a_designs_own_clock_and_reset_are_not_the_panels() {
    let file = design(
        "TOP{ clk rst lcd_clk lcd_data lcd_dc top{ lcd_clk=3 lcd_clk_count cs_delay spi{ sck data } } }",
    );
    assert_eq!(
        read(file, &[]).unwrap().wiring.to_string(),
        "sck=TOP.lcd_clk mosi=TOP.lcd_data cs=none dc=TOP.lcd_dc rst=none"
    );
    let mut beside_a_clock = read(design("tb{ clk reset sck mosi dc }"), &[])
        .unwrap()
        .wiring;
    assert!(beside_a_clock.has(Pin::Rst) && beside_a_clock.drop_doubtful_reset());
    let mut alone = read(design("tb{ reset clk mosi dc }"), &[]).unwrap().wiring;
    assert!(alone.has(Pin::Rst) && !alone.drop_doubtful_reset());
}

#[test]
fn a_bus_gives_all_data_lines_or_single_bits() {
    let file = "$timescale 1ns $end $var wire 8 ! lcd_db [7:0] $end $var wire 3 \" ctl[1:3] $end \
                $enddefinitions $end #0 bx ! b110 \" #5 b100010 ! b1 \"\n";
    let read = |pins| Reading::of(open(file, None).unwrap(), Device::Ili9335, pins);
    let reading = read(&["wr=ctl[1]", "rs=ctl[3]", "rst=~ctl[2]"]).unwrap();
    assert_eq!(reading.wiring.bus(), Bus::I8080);
    let seen = reading.events.iter().map(|(_, at)| {
        (
            at.data(),
            [Pin::Wr, Pin::Dc, Pin::Rst].map(|pin| at.is_high(pin)),
        )
    });
    assert!(seen.eq([(0, [true, false, false]), (0x22, [false, true, true])]));
    let error = read(&["wr=ctl"]).err().unwrap();
    assert!(error.cure().contains("wr=ctl[3]"), "{error}");
}

#[test]
fn a_plain_reset_beside_a_displays_select_is_the_panels() {
    for nets in [
        "tb{ SCK MOSI TFT_CS DC RST }",
        "tb{ clk SCK MOSI TFT_CS DC RST }",
    ] {
        let wiring = read(design(nets), &[]).unwrap().wiring.to_string();
        assert!(wiring.ends_with("rst=tb.RST"), "{wiring}");
    }
    let passed_over = doubts(design("tb{ clk rst lcd_clk lcd_data lcd_dc }"), &[]);
    assert!(passed_over.contains("`tb.rst` was not taken for the panel's rst"));
}

#[test]
fn the_select_of_a_card_is_not_the_panels() {
    assert!(probes("SCK,MOSI,TCS,DC,CCS", &[]).contains("cs=TCS"));
    assert!(probes("SCK,MOSI,TCS,DC,CS", &[]).contains("cs=CS"));
    let file = saleae_csv().replace("CS", "CCS");
    assert!(
        doubts(file.clone(), &[]).starts_with("warning: `CCS` was not taken for the panel's cs")
    );
    assert!(!doubts(file, &["cs=none"]).contains("warning"));
}

#[test]
fn every_format_names_the_channels_that_move_without_a_role() {
    use crate::saves::{dsl_members, sal_members};
    let archives = [session_members(), dsl_members(), sal_members(2)].map(|it| zip(&it));
    for file in archives
        .into_iter()
        .chain([vcd().into(), saleae_csv().into()])
    {
        assert_eq!(doubts(file.clone(), &[]), "");
        let told = doubts(file, &["rst=none", "cs=none"]).replace("tb.", "");
        assert!(
            told.starts_with("note: moving, and given no role: `CS`, `RES`;"),
            "{told}"
        );
    }
    let bus = "$timescale 1ns $end $var wire 5 ! io [4:0] $end $enddefinitions $end \
               #0 b0 ! #5 b10011 !\n";
    assert!(doubts(bus, &["sck=io[0]", "mosi=io[1]"]).contains("no role: `io[4]`;"));
}

#[test]
fn a_write_strobe_and_its_data_lines_choose_the_8080_bus() {
    let lines = |count| (0..count).map(|n| format!(",D{n}")).collect::<String>();
    let (eight, sixteen) = (lines(8), lines(16));
    assert!(probes(&format!("WR,RS{eight}"), &[]).starts_with("i8080: "));
    assert!(probes(&format!("WR,RS{sixteen}"), &[]).starts_with("i8080-16: "));
    assert!(probes(&sixteen[1..], &["wr=8", "dc=9"]).starts_with("i8080: "));
    assert!(probes(&format!("WR,RS{}", lines(7)), &[]).contains("usual name for d7,"));
    assert!(probes(&format!("WR,RS,SCK{eight}"), &[]).contains("usual name for mosi,"));
    for (width, link) in [(8, "i8080"), (16, "i8080-16")] {
        let ports = Channel::list([("clk", 1), ("lcd_wr", 1), ("lcd_rs", 1), ("lcd_db", width)]);
        let wiring = PinMap::guess(&ports, Chip::ILI9341, None, &[]).unwrap();
        assert_eq!(wiring.link().name(), link);
    }
}
