description: Small services for the tests of logins, gRPC, traces and limits
