`ASSUME(1)

// Between words the core sees nothing but zeros. The proofs of the write path rest on this.
`PROVE(silence_is_zero, !word_valid && crossing.data != 0, !word_is_data && word_value == 0)
