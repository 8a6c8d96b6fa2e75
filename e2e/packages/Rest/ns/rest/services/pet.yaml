# As the vendor's editor makes a service from an OpenAPI contract.
input:
  params: { path: { id: java.lang.Long } }
  requestBody: { Pet: { name: string } }
output:
  "201": { Pet: record }
  "404": { Error: record }
steps:
  - branch:
      - when: "%params/path/id% == 0"
        map: { 404/Error/message: no such pet }
      - when: $default
        map: { 201/Pet/id: =params/path/id, 201/Pet/name: =requestBody/Pet/name }
