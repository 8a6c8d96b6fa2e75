steps:
  - invoke: pub.publish:reply
    in: { documentTypeName: "delivery:Answer", document/entry: "yes, %question/entry%" }
