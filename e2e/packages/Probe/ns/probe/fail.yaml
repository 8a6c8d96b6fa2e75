steps:
  - exit: $flow
    message: out of Rügen rye
