steps:
  - invoke: wire:recurse
