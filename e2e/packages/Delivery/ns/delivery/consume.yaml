steps:
  - invoke: pub.jms:createConsumer
  - invoke: pub.jms:receive
  - branch:
      - when: "%acknowledge% != $null"
        invoke: pub.jms:acknowledge
        in: { message: =JMSMessage/body/message }
