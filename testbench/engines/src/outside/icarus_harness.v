// Serves the requests that piped.rs describes. icarus.rs fills in the fields.
module harness;
    localparam STDIN = 32'h8000_0000, STDOUT = 32'h8000_0001;
    localparam [31:0] END = ~32'd0, DONE = END - 1, UNDEFINED = END - 2;

    reg restore = 0;
    reg [95:0] request;
    reg [31:0] reported, first, second;
    reg [31:0] logged [0:@SIGNALS@];
    integer index;
@INPUTS@
@INSTANCE@
@RESTORE@
    function [31:0] swapped(input [31:0] word);
        swapped = {word[7:0], word[15:8], word[23:16], word[31:24]};
    endfunction

    task reply(input [31:0] signal, input [31:0] value);
        $fwrite(STDOUT, "%u%u", signal, value);
    endtask

    task changed(input [31:0] signal, input [31:0] value);
        begin
            logged[signal] = value;
            if (^value === 1'bx) reply(UNDEFINED, signal);
            else reply(signal, value);
        end
    endtask

    task set(input [31:0] which, input [31:0] value);
        begin
            case (which)
@SET@
                default: ;
            endcase
            #1;
        end
    endtask

    task sample;
        begin
@PROBES@
            if (reported == @SIGNALS@) begin
@DETAIL@
            end
            reply(END, 0);
        end
    endtask

    initial begin
        for (index = 0; index < @SIGNALS@; index = index + 1) logged[index] = 0;
        repeat (8) #1 restore = ~restore;
        while ($fread(request, STDIN) == 12) begin
            first = swapped(request[63:32]);
            second = swapped(request[31:0]);
            case (swapped(request[95:64]))
                0: set(first, second);
                1: sample;
                2: repeat (second) begin
                    set(first, 1);
                    sample;
                    set(first, 0);
                end
                3: reported = first;
                default: begin
                    reply(DONE, 0);
                    $fflush(STDOUT);
                end
            endcase
        end
    end
endmodule
