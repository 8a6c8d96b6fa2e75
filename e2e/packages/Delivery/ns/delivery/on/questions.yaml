kind: trigger
concurrency: 0
on:
  - { document: "delivery:Question", service: "delivery.on:question", as: question }
  - { queue: delivery.questions, service: "delivery.on:jmsQuestion" }
