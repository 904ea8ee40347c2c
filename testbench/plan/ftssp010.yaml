# The test plan of the FTSSP010. docs/verification.md has the format.

- behaviour: Registers keep their bits lane by lane, and reads give them back
  checks: read_data cr0 cr1 cr2 intctrl data_upper
  cases: ftssp010/ftssp010-registers
  cover:
    - {name: write, on: bus_write bus_address, when: bus_write, bins: {bus_address: 0..31}}
    - {name: read, on: bus_read bus_address, when: bus_read, bins: {bus_address: 0..31}}
    - {name: lanes, on: bus_write bus_lanes, when: bus_write, bins: {bus_lanes: 1 2 4 8}}
    - {name: CR0 read x protocol, on: bus_read, when: bus_read and bus_address == 0, bins: {'cr0[15:12]': 0..15}}

- behaviour: An entry goes out in any mode, order and length, and comes back
  checks: sck mosi cs bits_sent sending receiving
  cases: ftssp010/ftssp010-modes ftssp010/ftssp010-loopback
  cover:
    - {name: mode x order x loopback, on: bits_sent, when: busy, bins: {'cr0[1:0]': 0..3, 'cr0[6]': 0 1, 'cr0[7]': 0 1}}
    - {name: length, on: busy, when: busy, bins: {'cr1[20:16]': 0..31}}
    - {name: divider, on: second_half, when: busy, bins: {'cr1[15:0]': 0..3 (4..65535)}}
    - {name: chip select, on: cs, bins: {cs: 0 1, 'cr0[5]': 0 1}}

- behaviour: What starts an entry depends on the enables, the FIFOs and flash mode
  checks: busy settled send_fill
  cases: ftssp010/ftssp010-start-conditions
  cover:
    - {name: start, on: busy, when: busy, bins: {'cr2[8:7]': 1..3, 'cr0[11]': 0 1}}
    - {name: start with nothing to send, on: busy, when: busy and was(send_fill) == 0}
    - {name: entries with no gap, on: bits_sent, when: busy and was(busy) and bits_sent == 0}

- behaviour: Disabling or resetting the engine loses the entry in progress
  checks: busy cs sck
  cases: ftssp010/ftssp010-abandoned-entry
  cover:
    - {name: stopped, on: busy, when: not busy and not settled, bins: {was(second_half): 0 1}}
    - {name: reset, on: reset_n, when: not reset_n, bins: {was(busy): 0 1}}

- behaviour: Each FIFO holds 16 entries, drops a push when full, and reads 0 when empty
  checks: send_fill receive_fill oldest_received read_data
  cases: ftssp010/ftssp010-full-fifos
  cover:
    - {name: send fill, on: send_fill, bins: {send_fill: 0..16}}
    - {name: receive fill, on: receive_fill, bins: {receive_fill: 0..16}}
    - {name: push, on: bus_write bus_data, when: 'bus_write and bus_address == 6 and bus_lanes[0]', bins: {was(send_fill): 0 15 16}}
    - {name: pop, on: bus_read receive_fill, when: 'bus_read and bus_address == 6 and bus_lanes[0]', bins: {was(receive_fill): 0 1 (15..16)}}
    - {name: send FIFO cleared, on: send_fill, when: send_fill == 0 and was(send_fill) > 1}
    - {name: receive FIFO cleared, on: receive_fill, when: receive_fill == 0 and was(receive_fill) > 1}

- behaviour: Thresholds and faults raise the interrupt that INTCTRL lets through
  checks: intstatus interrupt
  cases: ftssp010/ftssp010-interrupts
  cover:
    - {name: underrun, on: intstatus, when: 'intstatus[1] != was(intstatus)[1]', bins: {'intstatus[1]': 0 1}}
    - {name: receive threshold, on: intstatus, when: 'intstatus[2] != was(intstatus)[2]', bins: {'intstatus[2]': 0 1, 'intctrl[2]': 0 1}}
    - {name: send threshold, on: intstatus, when: 'intstatus[3] != was(intstatus)[3]', bins: {'intstatus[3]': 0 1, 'intctrl[3]': 0 1}}
    - {name: interrupt, on: interrupt, bins: {interrupt: 0 1}}
  omitted: The receive FIFO's overrun, since the engine starts no entry that it has no room for.
