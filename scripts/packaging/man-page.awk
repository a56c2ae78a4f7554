# Turns the --help of one of our programs into a man page. The variables `program` and `version` are given.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

# An entry has its names and its value, then two blanks or a new line, then what it does.
function entry(line,    gap, head) {
    gap = match(line, /  +/)
    head = gap ? substr(line, 1, gap - 1) : line
    while (head ~ /^-[^ =]*,-/) {
        sub(/,-/, ", -", head)
    }
    print ".TP\n\\fB" escaped(head) "\\fR"
    if (gap) {
        print escaped(substr(line, gap + RLENGTH))
    }
}

NR == 1 {
    sub(/\.$/, "")
    print ".TH " toupper(program) " 1 \"\" \"dlpa " version "\" \"User Commands\""
    print ".SH NAME\n" program " \\- " tolower(substr($0, 1, 1)) substr($0, 2)
    next
}
sub(/^Usage: /, "") { print ".SH SYNOPSIS\n" escaped($0); next }
/^[A-Z][-A-Za-z0-9 ]*:$/ {
    section = toupper(substr($0, 1, length($0) - 1))
    print ".SH " (section == "POSITIONALS" ? "ARGUMENTS" : section)
    next
}
/^ *$/ { next }
section == "EXAMPLES" { print ".EX\n" escaped(substr($0, 3)) "\n.EE"; next }
sub(/^   +/, "") { print escaped($0); next }
{ entry(substr($0, 3)) }

END {
    print ".SH EXIT STATUS"
    if (program == "dlpa-clingo") {
        print ".TP\n0\nNo result, or only a ground program.\n.TP\n10\nA model was found.\n.TP\n20\nThere is none."
        print ".TP\n30\nAll models were found, or an optimal one."
        print ".TP\n1, 11\nStopped by the time limit or a signal, before or after a model. A bad option gives 1 too."
        print ".TP\n33\nOut of memory.\n.TP\n65\nBad input, or a failed write.\n.TP\n128\nIt could not start."
    } else {
        print ".TP\n0\nFinished, with or without an answer set.\n.TP\n1\nBad input, or a failed write."
        print ".TP\n2\nWrong usage.\n.TP\n3\nStopped by a limit or a signal."
    }
    print ".SH SEE ALSO"
    count = split("dlpa dlpa-clingo dlpa-ground dlpa-inspect dlpa-solve", programs)
    for (other = 1; other <= count; ++other) {
        if (programs[other] != program) {
            print ".BR " programs[other] " (1),"
        }
    }
    print "and the manual and the examples in\n.I share/doc/dlpa\nbelow the prefix of the installation."
}
