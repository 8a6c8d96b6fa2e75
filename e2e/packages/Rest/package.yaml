acl: Anonymous
