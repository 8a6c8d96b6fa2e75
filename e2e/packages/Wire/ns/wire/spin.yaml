steps:
  - invoke: wire:beat
  - repeat: forever
    while: success
    steps:
      - invoke: wire:beat
