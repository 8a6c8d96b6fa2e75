acl: Administrators
steps: []
