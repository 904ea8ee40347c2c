about: "with ORG, each of the eight entry modes starts at its own corner"
device: ili9335
bus: i8080
steps:
  - {reg: 0x50, write: [0x000A]}
  - {reg: 0x51, write: [0x000B]}
  - {reg: 0x52, write: [0x0014]}
  - {reg: 0x53, write: [0x0015]}
  - {reg: 0x03, write: [0x0080]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 11, y: 21, colour: "#FF0000"}
        - {picture: gram, x: 10, y: 21, colour: "#00FF00"}
        - {picture: gram, x: 11, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 10, y: 20, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x0088]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 11, y: 21, colour: "#FF0000"}
        - {picture: gram, x: 11, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 21, colour: "#0000FF"}
        - {picture: gram, x: 10, y: 20, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x0090]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 10, y: 21, colour: "#FF0000"}
        - {picture: gram, x: 11, y: 21, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 20, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x0098]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 10, y: 21, colour: "#FF0000"}
        - {picture: gram, x: 10, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 11, y: 21, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 20, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x00A0]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 11, y: 20, colour: "#FF0000"}
        - {picture: gram, x: 10, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 11, y: 21, colour: "#0000FF"}
        - {picture: gram, x: 10, y: 21, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x00A8]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 11, y: 20, colour: "#FF0000"}
        - {picture: gram, x: 11, y: 21, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 10, y: 21, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x00B0]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 10, y: 20, colour: "#FF0000"}
        - {picture: gram, x: 11, y: 20, colour: "#00FF00"}
        - {picture: gram, x: 10, y: 21, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 21, colour: "#FFFFFF"}
  - {reg: 0x03, write: [0x00B8]}
  - {reg: 0x22, write: [0xF800, 0x07E0, 0x001F, 0xFFFF]}
  - expect:
      points:
        - {picture: gram, x: 10, y: 20, colour: "#FF0000"}
        - {picture: gram, x: 10, y: 21, colour: "#00FF00"}
        - {picture: gram, x: 11, y: 20, colour: "#0000FF"}
        - {picture: gram, x: 11, y: 21, colour: "#FFFFFF"}
