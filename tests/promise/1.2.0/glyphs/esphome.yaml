user_characters:
  - position: 0
    data:
      - 0b00000
      - 0b01010
      - 0b11111
      - 0b11111
      - 0b01110
      - 0b00100
      - 0b00000
      - 0b00000
  - position: 1
    data:
      - 0b00100
      - 0b00100
      - 0b01110
      - 0b01110
      - 0b11111
      - 0b11111
      - 0b01110
      - 0b00000
