// The strobe, the data and the core clock move freely.
`ASSUME(1)

// No word is offered while the one before has a byte to go.
`PROVE(bytes_of_a_pixel_stay_together, low_byte.q, !crossing.valid)

// A command is one byte, on the low lines, however wide the bus.
`PROVE(command_is_its_low_byte, crossing.valid && !word_is_data,
    !high_byte && word_value == crossing.data[7:0])

// The second byte of a word is data, like the first.
`PROVE(second_byte_is_data, low_byte.q, word_valid && word_is_data)
