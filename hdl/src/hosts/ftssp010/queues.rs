//! The FTSSP010's two FIFOs, and the rule that starts an entry.

use rust_hdl::prelude::*;

use crate::hosts::fifo::Fifo;

/// Stands between the bus and the shift engine. A push to a full FIFO is dropped, and an empty
/// one reads 0.
#[derive(Default, LogicBlock)]
pub struct Queues {
    pub clock: Signal<In, Clock>,
    pub send_enable: Signal<In, Bit>,
    pub receive_enable: Signal<In, Bit>,
    /// Receive although there is nothing to send.
    pub flash_mode: Signal<In, Bit>,
    pub clear_send: Signal<In, Bit>,
    pub clear_receive: Signal<In, Bit>,
    pub push: Signal<In, Bit>,
    pub push_data: Signal<In, Bits<32>>,
    pub pop: Signal<In, Bit>,
    /// The oldest entry received.
    pub pop_data: Signal<Out, Bits<32>>,
    pub send_fill: Signal<Out, Bits<5>>,
    pub receive_fill: Signal<Out, Bits<5>>,
    /// The engine could start an entry.
    pub free: Signal<In, Bit>,
    /// It should, if it is free.
    pub start: Signal<Out, Bit>,
    /// What it sends: zeros if there is nothing to send.
    pub entry: Signal<Out, Bits<32>>,
    /// An entry ends at this edge.
    pub finish: Signal<In, Bit>,
    /// With `finish`, what came in.
    pub received: Signal<In, Bits<32>>,
    /// Bit 0: an entry found the receive FIFO full. Bit 1: one started with nothing to send.
    pub faults: Signal<Out, Bits<2>>,
    send: Fifo<4, 5>,
    receive: Fifo<4, 5>,
    /// There is something to send.
    waiting: Signal<Local, Bit>,
    arriving: Signal<Local, Bit>,
    starting: Signal<Local, Bit>,
    /// The receive FIFO's fill after this edge's entry.
    receive_after: Signal<Local, Bits<5>>,
}

impl Logic for Queues {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, send, receive);
        self.send_fill.next = self.send.fill.val();
        self.send.clear.next = self.clear_send.val();
        self.send.push.next = self.push.val() && !self.send_fill.val().get_bit(4);
        self.send.push_data.next = self.push_data.val();

        self.receive_fill.next = self.receive.fill.val();
        self.arriving.next = self.finish.val() && self.receive_enable.val();
        self.receive.clear.next = self.clear_receive.val();
        self.receive.push.next = self.arriving.val() && !self.receive_fill.val().get_bit(4);
        self.receive.push_data.next = self.received.val();
        self.receive.pop.next = false;
        self.pop_data.next = 0.into();
        if self.receive_fill.val().any() {
            self.receive.pop.next = self.pop.val();
            self.pop_data.next = self.receive.head.val();
        }

        // A receiver runs on by itself up to 15 entries, and takes a 16th only to let one out.
        self.waiting.next = self.send_fill.val().any();
        self.receive_after.next = self.receive_fill.val();
        if self.arriving.val() {
            self.receive_after.next = self.receive_fill.val() + 1;
        }
        if !self.receive_enable.val() {
            self.start.next = self.send_enable.val() && self.waiting.val();
        } else if self.waiting.val() {
            self.start.next = self.receive_after.val() < 16;
        } else {
            self.start.next = (self.receive_after.val() < 15)
                && (self.flash_mode.val() || !self.send_enable.val());
        }

        self.starting.next = self.free.val() && self.start.val() && self.send_enable.val();
        self.send.pop.next = self.starting.val() && self.waiting.val();
        self.entry.next = 0.into();
        if self.starting.val() && self.waiting.val() {
            self.entry.next = self.send.head.val();
        }
        self.faults.next =
            bit_cast::<2, 1>((self.arriving.val() && self.receive_fill.val().get_bit(4)).into())
                | (bit_cast::<2, 1>((self.starting.val() && !self.waiting.val()).into()) << 1);
    }
}
