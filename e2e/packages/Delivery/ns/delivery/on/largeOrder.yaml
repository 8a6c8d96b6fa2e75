steps:
  - invoke: delivery:note
    in: { diary: =order/diary, entry: large %order/entry% }
