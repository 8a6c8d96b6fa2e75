steps:
  - invoke: pub.jms:reply
    in: { JMSReplyMessage/body/string: "yes, %JMSMessage/body/string%" }
