-- Declares the usual Xilinx cells for VHDL. Their models are in ../primitives/xilinx.v.
library ieee;
use ieee.std_logic_1164.all;

package vcomponents is
  component BUFG
    port (O : out std_ulogic; I : in std_ulogic);
  end component;
  component IBUF
    generic (IOSTANDARD, SLEW : string := "DEFAULT");
    port (O : out std_ulogic; I : in std_ulogic);
  end component;
  component IBUFG
    generic (IOSTANDARD, SLEW : string := "DEFAULT");
    port (O : out std_ulogic; I : in std_ulogic);
  end component;
  component OBUF
    generic (IOSTANDARD, SLEW : string := "DEFAULT");
    port (O : out std_ulogic; I : in std_ulogic);
  end component;
  component OBUFDS
    generic (IOSTANDARD, SLEW : string := "DEFAULT");
    port (O, OB : out std_ulogic; I : in std_ulogic);
  end component;
  component IOBUF
    generic (IOSTANDARD, SLEW : string := "DEFAULT");
    port (O : out std_ulogic; IO : inout std_ulogic; I, T : in std_ulogic);
  end component;
  component ODDR
    generic (DDR_CLK_EDGE : string := "OPPOSITE_EDGE"; INIT : bit := '0'; SRTYPE : string :=
      "SYNC");
    port (Q : out std_ulogic; C, CE, D1, D2 : in std_ulogic; R, S : in std_ulogic := '0');
  end component;
  component OSERDESE2
    generic (DATA_RATE_OQ, DATA_RATE_TQ : string := "DDR"; DATA_WIDTH, TRISTATE_WIDTH : integer := 4;
      INIT_OQ, INIT_TQ, SRVAL_OQ, SRVAL_TQ : bit := '0'; SERDES_MODE : string := "MASTER";
      TBYTE_CTL, TBYTE_SRC : string := "FALSE");
    port (OFB, OQ, SHIFTOUT1, SHIFTOUT2, TBYTEOUT, TFB, TQ : out std_ulogic; CLK, CLKDIV, D1, D2,
      D3, D4, D5, D6, D7, D8, OCE, RST, SHIFTIN1, SHIFTIN2, T1, T2, T3, T4, TBYTEIN, TCE : in std_ulogic);
  end component;
  component MMCME2_BASE
    generic (BANDWIDTH : string := "OPTIMIZED"; CLKFBOUT_MULT_F : real := 5.0; CLKOUT0_DIVIDE_F :
      real := 1.0; CLKOUT4_CASCADE, STARTUP_WAIT : boolean := false; DIVCLK_DIVIDE,
      CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
      CLKOUT6_DIVIDE : integer := 1; CLKIN1_PERIOD, REF_JITTER1, CLKFBOUT_PHASE, CLKOUT0_PHASE,
      CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE :
      real := 0.0; CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5);
    port (CLKFBOUT, CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKOUT0, CLKOUT1, CLKOUT2,
      CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED : out std_ulogic; CLKFBIN, CLKIN1, PWRDWN, RST :
      in std_ulogic);
  end component;
  component PLLE2_BASE
    generic (BANDWIDTH : string := "OPTIMIZED"; CLKFBOUT_MULT : integer := 5; STARTUP_WAIT :
      string := "FALSE"; DIVCLK_DIVIDE, CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE,
      CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE : integer := 1; CLKIN1_PERIOD, REF_JITTER1,
      CLKFBOUT_PHASE, CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE,
      CLKOUT5_PHASE : real := 0.0; CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE,
      CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5);
    port (CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED : out std_ulogic;
      CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic);
  end component;
  component MMCME2_ADV
    generic (BANDWIDTH : string := "OPTIMIZED"; CLKFBOUT_MULT_F : real := 5.0; CLKOUT0_DIVIDE_F :
      real := 1.0; CLKOUT4_CASCADE, STARTUP_WAIT : boolean := false; DIVCLK_DIVIDE,
      CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE,
      CLKOUT6_DIVIDE : integer := 1; CLKIN1_PERIOD, REF_JITTER1, CLKFBOUT_PHASE, CLKOUT0_PHASE,
      CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE, CLKOUT6_PHASE :
      real := 0.0; CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
      CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE : real := 0.5;
      COMPENSATION : string := "ZHOLD"; CLKIN2_PERIOD, REF_JITTER2 : real := 0.0;
      CLKFBOUT_USE_FINE_PS, CLKOUT0_USE_FINE_PS, CLKOUT1_USE_FINE_PS, CLKOUT2_USE_FINE_PS,
      CLKOUT3_USE_FINE_PS, CLKOUT4_USE_FINE_PS, CLKOUT5_USE_FINE_PS, CLKOUT6_USE_FINE_PS :
      boolean := false);
    port (CLKFBOUT, CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKOUT0, CLKOUT1, CLKOUT2,
      CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, LOCKED : out std_ulogic; CLKFBIN, CLKIN1, PWRDWN, RST :
      in std_ulogic; CLKIN2, CLKINSEL, DCLK, DEN, DWE : in std_ulogic;
      DADDR : in std_logic_vector(6 downto 0); DI : in std_logic_vector(15 downto 0);
      DO : out std_logic_vector(15 downto 0); DRDY : out std_ulogic;
      PSCLK, PSEN, PSINCDEC : in std_ulogic; PSDONE, CLKINSTOPPED, CLKFBSTOPPED : out std_ulogic);
  end component;
  component PLLE2_ADV
    generic (BANDWIDTH : string := "OPTIMIZED"; CLKFBOUT_MULT : integer := 5; STARTUP_WAIT :
      string := "FALSE"; DIVCLK_DIVIDE, CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE,
      CLKOUT3_DIVIDE, CLKOUT4_DIVIDE, CLKOUT5_DIVIDE : integer := 1; CLKIN1_PERIOD, REF_JITTER1,
      CLKFBOUT_PHASE, CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE,
      CLKOUT5_PHASE : real := 0.0; CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE,
      CLKOUT3_DUTY_CYCLE, CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE : real := 0.5;
      COMPENSATION : string := "ZHOLD"; CLKIN2_PERIOD, REF_JITTER2 : real := 0.0);
    port (CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED : out std_ulogic;
      CLKFBIN, CLKIN1, PWRDWN, RST : in std_ulogic; CLKIN2, CLKINSEL, DCLK, DEN, DWE : in std_ulogic;
      DADDR : in std_logic_vector(6 downto 0); DI : in std_logic_vector(15 downto 0);
      DO : out std_logic_vector(15 downto 0); DRDY : out std_ulogic);
  end component;
end package;
