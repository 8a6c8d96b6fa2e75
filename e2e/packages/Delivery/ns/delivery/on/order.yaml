# An order that says so needs a second attempt, which the ones behind it must wait for.
steps:
  - invoke: pub.publish:getRedeliveryCount
  - branch:
      - when: "%order/stumble% != $null && %redeliveryCount% == 0"
        invoke: pub.flow:throwExceptionForRetry
  - invoke: delivery:note
    in: { diary: =order/diary, entry: =order/entry }
