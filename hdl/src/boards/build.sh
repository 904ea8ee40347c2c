#!/bin/sh
# Builds the bitstream of `@DESIGN@` for the @BOARD@. Logs go to build/.
# YOSYS, NEXTPNR and PACKER may each name a program to use, and SEED another placement.
# Exits with 2 if a tool is missing. If timing is not met it fails and leaves no bitstream.
set -eu
case $0 in */*) CDPATH='' cd -- "${0%/*}/" ;; esac

# find_tool CHOICE HOW_TO_INSTALL PROGRAM...
find_tool() {
    choice=$1 install=$2
    shift 2
    [ -z "$choice" ] || set -- "$choice"
    for program; do
        command -v "$program" && return
    done
    echo "$1 is not on the PATH; install it: $install" >&2
    return 1
}

missing=false
yosys=$(find_tool "${YOSYS:-}" @YOSYS@) || missing=true
nextpnr=$(find_tool "${NEXTPNR:-}" @NEXTPNR@) || missing=true
packer=$(find_tool "${PACKER:-}" @PACKER@) || missing=true
if $missing; then exit 2; fi

name=@DESIGN@_@BOARD@
bitstream=$name.@BITSTREAM_ENDING@
routed=build/$name.routed
packed=build/$name.packed
mkdir -p build
rm -f "$bitstream" "build/$name.report.json"

"$yosys" -q -l "build/$name.yosys.log" \
    -p "read_verilog @DESIGN@.v $name.v; @SYNTHESIS@ -top $name -json build/$name.json"
"$nextpnr" -q -l "build/$name.nextpnr.log" --seed "${SEED:-1}" \
    @DEVICE@ \
    --json "build/$name.json" --report "build/$name.report.json" \
    @PLACING@
"$packer" @PACKING@
mv "$packed" "$bitstream"
echo "wrote $bitstream"
