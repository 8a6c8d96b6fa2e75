steps:
  - invoke: delivery:note
    in: { diary: =JMSMessage/properties/diary, entry: =JMSMessage/body/string }
