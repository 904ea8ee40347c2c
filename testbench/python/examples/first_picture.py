import panelbench

panel = panelbench.Panel(module="st7789-135x240")
panel.command(0x11)  # sleep out
panel.wait(0.12)  # seconds
panel.command(0x3A, b"\x55")  # 16 bits a pixel
panel.command(0x21)  # this glass needs inversion,
panel.command(0x2A, [0, 52, 0, 186])  # and lies at columns 52 to 186
panel.command(0x2B, [0, 40, 1, 23])  # and rows 40 to 279
panel.command(0x2C, b"\xf8\x00" * 135 * 240)  # red
panel.command(0x29)  # display on
panel.picture("glass").save("glass.png")
outcome = panel.finish()
print(outcome.traffic, outcome.findings)
