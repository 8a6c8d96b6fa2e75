description: Services and pages for the tests of the HTTP interface
