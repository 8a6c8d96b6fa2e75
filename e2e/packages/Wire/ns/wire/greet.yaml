template: greet.html
steps:
  - map: { greeting: Hello %name% }
