/** What the shell says of its commands. */
import { allSpellings } from "./commands/table.js";

/** A command, its arguments, and what it does. "The machine" is the top of the stack. */
const COMMANDS = `
regex | EXPRESSION ; | Compiles an expression and puts its machine on the stack
define | NAME [EXPRESSION] ; | Names an expression, a function, or the machine taken off the stack
@chars | "CLASS" | In an expression, one character of a JavaScript class, as in @chars"\\p{L}_"
undefine | NAME... | Forgets definitions
push defined | NAME | Puts a defined machine on the stack
list | NAME SYMBOL... ; | Names a list of symbols for the merge operators
unlist | NAME | Forgets a list
apply down | [WORD] | Looks up a word from the upper side, or each line up to END;
apply up | [WORD] | Looks up a word from the lower side, or each line up to END;
explain | [up] WORD | Shows the rules and entries that make the word come out as it does
pop stack | | Removes the machine
clear stack | | Removes all machines
turn stack | | Reverses the order of the stack
rotate stack | | Reverses the stack, or in foma's dialect swaps its top and bottom
union net | | Replaces the stack by the union of its machines
concatenate net | | Replaces the stack by its machines in a row, from the top
intersect net | | Replaces the stack by what all its machines have in common
shuffle net | | Replaces the stack by all interleavings of its machines
compose net | | Replaces the stack by the composition of its machines, from the top
minus net | | Subtracts the second machine from the first
crossproduct net | | Pairs the strings of the first machine with those of the second
ignore net | | Lets the second machine's strings stand anywhere in the first's
invert net | | Swaps the machine's sides
reverse net | | Reverses the machine's strings
negate net | | Replaces the machine by its complement
upper-side net | | Keeps only the machine's upper side
lower-side net | | Keeps only the machine's lower side
zero-plus net | | Repeats the machine any number of times
one-plus net | | Repeats the machine at least once
optional net | | Adds the empty string to the machine
letter machine | | Splits multi-character symbols into their letters
label net | | Replaces the machine by the union of its labels
sigma net | | Makes a machine of the machine's symbols
close sigma | | Removes the arcs for unknown symbols
compact sigma | | Forgets the symbols that behave like unknown ones
ambiguous upper | | Keeps the upper strings that have several paths
extract ambiguous | | Keeps the paths whose upper string has another
extract unambiguous | | Keeps the paths whose upper string has no other
minimize net | | Does nothing, since every machine is minimal already
name net | NAME | Gives the machine a name to be saved under
shortest-path net | [N] | Keeps the N lightest paths
eliminate flags | | Builds all flag diacritics into the states
eliminate flag | FEATURE... | Builds the flags of some features into the states
twosided flag-diacritics | | Puts each flag on both sides, so that it holds in both directions
compile-replace upper | | Compiles the expressions between ^[ and ^] on the upper side
compile-replace lower | | Compiles the expressions between ^[ and ^] on the lower side
substitute symbol | NEW... for OLD | Replaces a symbol throughout the machine
substitute label | NEW... for OLD | Replaces a pair such as a:b throughout the machine
substitute defined | NAME for SYMBOL | Puts a defined machine in the place of a symbol
substitute from | FILE | Replaces each symbol of a list by the one beside it
reweight symbol | SYMBOL WEIGHT | Adds a weight to each arc that has the symbol
reweight from | FILE | Adds the weights of a list to the arcs that have their symbols
source | FILE | Runs a script
read lexc | FILE | Compiles a lexicon onto the stack
read twolc | FILE | Compiles two-level rules onto the stack
read text | FILE | Reads a list of words, one on each line
read spaced-text | FILE | Reads a list of words with spaces between their symbols
read strings | [-p] [-S] [--norm] [--log] FILE | Reads a list of strings or pairs, with weights or counts
read att | FILE | Reads machines in AT&T text
read prolog | FILE | Reads machines in Prolog text
load stack | FILE | Puts saved machines on the stack
load defined | FILE | Restores saved definitions
write att | [FILE] | Writes the machine as AT&T text
write prolog | [FILE] | Writes the stack as Prolog text
write dot | [FILE] | Writes the machine for Graphviz
save stack | FILE | Saves the stack, in the format of the file's extension
save defined | FILE | Saves the definitions
print words | [N] | Lists the machine's paths
print pairs | [N] | Lists the machine's pairs of strings
print upper-words | [N] | Lists the strings of the upper side
print lower-words | [N] | Lists the strings of the lower side
print random-words | [N] | Lists some paths at random
print random-pairs | [N] | Lists some pairs of strings at random
print random-upper | [N] | Lists some strings of the upper side at random
print random-lower | [N] | Lists some strings of the lower side at random
print shortest-string | | Prints a shortest string
print shortest-string-size | | Prints the length of a shortest string
print longest-string | | Prints a longest string
print longest-string-size | | Prints the length of a longest string
print name | | Prints the machine's name
print label-tally | | Counts the arcs of each label
print list | NAME | Prints the symbols of a list
print lists | | Prints all lists
print size | | Prints the numbers of states and arcs
print sigma | | Prints the machine's symbols
print labels | | Prints the machine's labels
print flags | | Prints the machine's flag diacritics
print net | | Prints the machine's states and arcs
print stack | | Prints the size of each machine on the stack
print defined | | Lists the definitions
test null | | Says whether the machine has no strings
test non-null | | Says whether the machine has a string
test identity | | Says whether the machine leaves every string as it is
test functional | | Says whether no input has two outputs
test unambiguous | | Says whether no input has two paths
test sequential | | Says whether the machine never has a choice of arcs for an input symbol
test upper-universal | | Says whether the upper side has every string
test lower-universal | | Says whether the lower side has every string
test upper-bounded | | Says whether the upper side is bounded
test lower-bounded | | Says whether the lower side is bounded
test equivalent | | Says whether the top two machines are the same relation
test overlap | | Says whether the machines have a string in common
test sublanguage | | Says whether one machine's strings are among the next one's
assert | test ... | Runs a test, and fails if it does not hold
set | VARIABLE VALUE | Changes a setting, such as flag-is-epsilon
show variables | | Prints all settings
show variable | VARIABLE | Prints one setting
echo | TEXT | Prints the text
system | | Is refused, since a grammar may not run programs
help | [TOPIC] | Lists the commands whose name or description has the topic in it
quit | | Leaves the shell
`;

export function helpOn(topic: string): string {
  const spelled = allSpellings().find(({ words }) => words.join(" ") === topic)?.name ?? topic;
  const all = COMMANDS.trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
  const named = all.filter(([name]) => name.includes(topic) || name === spelled);
  const found = named.length > 0 ? named : all.filter(([, , summary]) => summary.includes(topic));
  if (found.length === 0) return `no command has to do with ${topic}; help lists them all`;
  const usages = found.map(([name, operands]) => `${name} ${operands}`);
  const width = Math.max(...usages.map((usage) => usage.length));
  const lines = found.map(([, , summary], at) => `${usages[at].padEnd(width)}  ${summary}`);
  return [...lines, ...(topic ? [] : ['"The machine" is the top of the stack.'])].join("\n");
}
