MYSQL := .tools/mysql/bin/mysqld

test-tools: $(MYSQL)

# Debian has only MariaDB, on which the same driver is tested in any case.
$(MYSQL):
	micromamba create --yes --quiet --prefix $(CURDIR)/.tools/mysql --override-channels --channel conda-forge mysql-server=9 \
	  || echo "MySQL was not installed, which takes micromamba: its tests will be skipped." >&2
