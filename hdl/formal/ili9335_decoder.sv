// Any byte may come on any clock, but TRI changes only through R03 or a reset.
`PAST(f_three_bytes, 1, three_bytes)
`ASSUME(!(reset && byte_valid) && (three_bytes == f_three_bytes || held.q == 0))

`PAST(f_had_index, 1, byte_valid && !byte_is_data)
`PAST(f_value, 8, byte_value)

// From any state an index byte is taken and clears the byte phase, so the host can resynchronise.
`PROVE(index_always_returns, f_had_index, index == f_value && held.q == 0)

// Only a pixel of three bytes holds two back, and nothing holds more.
`PROVE(byte_phase_in_range, held.q >= 2, held.q == 2 && index == 8'h22 && three_bytes)

// In standby nothing but R10 is written.
`PROVE(standby_guards_the_registers, store && asleep, index == 8'h10 && !pixel)
