# Makes the engine call the worker and the renderer.
steps:
  - invoke: pub.db:closeAll
  - invoke: pub.report:runStringTemplateOnPipe
    in: { $template: Hello }
