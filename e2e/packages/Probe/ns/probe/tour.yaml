# Makes the engine call the worker and the renderer.
steps:
  - invoke: pub.flow:getSession
  - invoke: pub.report:runStringTemplateOnPipe
    in: { $template: Hello }
