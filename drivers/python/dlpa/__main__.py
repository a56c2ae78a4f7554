from . import command  # not its main, which scripts would take for theirs

command.main()
