apiVersion: v2
name: millrace
description: An open integration server that runs webMethods flow services unchanged
type: application
version: 0.1.0
appVersion: 0.1.0
keywords: [integration, webmethods]
