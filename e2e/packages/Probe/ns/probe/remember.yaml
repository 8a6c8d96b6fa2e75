steps:
  - invoke: pub.flow:getSession
  - map: { $session/note: =note }
