// The bus may do anything.
`ASSUME(1)

// The send FIFO's count stays in range, and a full one takes no entry.
`PROVE(send_count_in_range, queues.send.fill >= 16, queues.send.fill == 16 && !queues.send.push)

// The receive FIFO's too.
`PROVE(receive_count_in_range, queues.receive.fill >= 16,
    queues.receive.fill == 16 && !queues.receive.push)

// Nothing is taken from an empty send FIFO.
`PROVE(send_never_underflows, queues.send.pop, queues.send.fill != 0)

// Nor from an empty receive FIFO.
`PROVE(receive_never_underflows, queues.receive.pop, queues.receive.fill != 0)

// SCK never moves in the same clock as chip select, so a slave sees the two in order.
`PAST(f_pins, 3, {1'b1, cs, sck})
`PROVE(select_and_clock_move_apart, f_pins[2] && cs != f_pins[1], sck == f_pins[0])

// Clearing the enable bit ends the entry in progress.
`PAST(f_cancelled, 1, shifter.busy && !shifter.run)
`PROVE(disabling_cancels_the_entry, f_cancelled, !shifter.busy && !shifter.finish)
