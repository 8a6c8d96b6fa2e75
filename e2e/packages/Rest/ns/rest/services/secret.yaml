acl: Administrators
steps: [map: { secret: told }]
