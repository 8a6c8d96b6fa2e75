# Writes a row for each run, and then lingers, so that faults find jobs in mid-service.
input:
  job: string
  linger: decimal
output:
  run: string
steps:
  - invoke: pub.flow:getRetryCount
  - invoke: pub.db:execSQL
    in:
      $dbAlias: ledger
      $dbSQL: insert into runs (job, attempt) values (?, 1 + ?::integer) returning id
      $dbParamNames: [job, retryCount]
    out: { run: "=results[0]/id" }
    drop: [results, $dbSQL, $dbParamNames]
  - repeat: 2
    while: success
    backoff: "%linger%"
    steps:
      - map: { lingered: yes }
