steps:
  - invoke: pub.publish:publish
    in: { documentTypeName: "delivery:Order", delayUntilServiceSuccess: true }
  - branch:
      - when: "%fail% != $null"
        exit: $flow
        message: changed its mind
