steps:
  - invoke: pub.report:runStringTemplateOnPipe
    in: { $template: { value: "<%value name%>", substitute: none } }
    out: { fromText: =$txt }
  - invoke: pub.report:runTemplateOnPipe
    in: { $template: greet.html, $package: Wire, greeting: =name }
    out: { fromPackage: =$txt }
  - invoke: pub.report:runFileTemplateOnPipe
    in: { $template: packages/Wire/templates/greet.html }
    out: { fromFile: =$txt }
  - map: { $values/name: inner, $values/greeting: inner }
  - invoke: pub.report:runStringTemplate
    in: { $template: { value: "<%value name%>", substitute: none } }
    out: { textOnRecord: =$txt }
  - invoke: pub.report:runTemplate
    in: { $template: greet.html }
    out: { packageOnRecord: =$txt }
  - invoke: pub.report:runFileTemplate
    in: { $template: Wire/templates/greet.html }
    out: { fileOnRecord: =$txt }
