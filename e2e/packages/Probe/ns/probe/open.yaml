acl: Anonymous
stateless: true
steps: []
