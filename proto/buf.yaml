version: v2
modules:
  - path: .
    excludes:
      - node_modules
lint:
  use:
    - STANDARD
    - COMMENT_SERVICE
    - COMMENT_RPC
    - COMMENT_MESSAGE
  except:
    # Clients say millrace.v1.Invoker, not InvokerService.
    - SERVICE_SUFFIX
    # A transaction is one message, whichever call returns it; a batch is the same in both directions.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use:
    - FILE
