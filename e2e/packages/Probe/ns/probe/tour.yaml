# Makes the engine call the worker and the renderer.
steps:
  - invoke: pub.flow:savePipeline
    in: { $name: probe }
  - invoke: pub.report:runStringTemplateOnPipe
    in: { $template: Hello }
