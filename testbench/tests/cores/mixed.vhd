-- A top in VHDL over a sender in Verilog. It has what GHDL 2 translates wrongly: `when others`, a
-- long constant, signed arithmetic, and names that Verilog reserves.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library unisim;
use unisim.vcomponents.all;

entity mixed is
  generic (LAST : integer := 0);
  port (clk : in std_logic; lcd_sck, lcd_mosi, lcd_dc, lcd_cs_n : out std_logic);
end entity;

architecture rtl of mixed is
  component sender
    generic (WORDS : integer);
    port (clk : in std_logic; word : in std_logic_vector(8 downto 0);
          index : out std_logic_vector(7 downto 0); sck, mosi, dc, cs_n : out std_logic);
  end component;
  type bytes is array (0 to 3) of std_logic_vector(7 downto 0);
  signal seen : bytes;
  signal reg : std_logic_vector(39 downto 0) := x"123456789A";
  signal output : std_logic_vector(8 downto 0);
  signal index : std_logic_vector(7 downto 0);
  signal minus : signed(7 downto 0);
  signal buffered : std_logic;
begin
  minus <= -signed(index);
  process (buffered) begin
    if rising_edge(buffered) then
      seen(to_integer(unsigned(index(1 downto 0)))) <= index;
      reg <= reg(31 downto 0) & reg(39 downto 32) when index = x"FF" else reg;
    end if;
  end process;
  with index select output <=
    '0' & x"11" when x"00",
    '0' & x"2C" when x"01",
    '1' & reg(39 downto 32) when x"02",
    '1' & std_logic_vector(shift_right(minus, 1)) when x"03",
    '1' & std_logic_vector(abs minus) when x"04",
    '1' & std_logic_vector(minus / 2) when x"05",
    '1' & seen(0) when x"06",
    '1' & std_logic_vector(to_unsigned(LAST, 8)) when others;
  global : BUFG port map (I => clk, O => buffered);
  spi : sender generic map (WORDS => 8)
    port map (buffered, output, index, lcd_sck, lcd_mosi, lcd_dc, lcd_cs_n);
end architecture;
