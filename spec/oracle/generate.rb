# Records what real Ruby answers, for ruby.spec.ts to compare with. Run it with `npm run oracle`.
require 'json'
require 'set'

RANDOM = Random.new(1)

# A whole number for any element, so that one block suits every stage. spec/support/weight.ts has its twin.
def weight(value)
  case value
  when Array then value.sum { weight(_1) }
  when String then value.length
  when Numeric then value.floor
  else 0
  end
end

# Ruby's sorts are unstable, so ties are broken by index.
def ranked(list, sign) = list.each_with_index.sort_by { |x, i| [sign * (weight(x) % 4), i] }.map(&:first)

# Each gets an Enumerator, so that Enumerable's method answers and not Array's, and a small number.
STAGES = {
  map: ->(e, n) { e.map { |x| weight(x) * n } },
  flatMap: ->(e, n) { e.flat_map { |x| weight(x).even? ? [x, [n]] : x } },
  filterMap: ->(e, n) { e.filter_map { |x| weight(x) % 3 != n && weight(x) } },
  flatten: ->(e, _) { e.to_a.flatten },
  flattenDepth: ->(e, n) { e.to_a.flatten(n) },
  withIndex: ->(e, n) { e.with_index(n).to_a },
  filter: ->(e, n) { e.select { |x| weight(x) > n } },
  reject: ->(e, n) { e.reject { |x| weight(x) > n } },
  compact: ->(e, _) { e.compact },
  grepRegExp: ->(e, _) { e.grep(/a/) },
  grepRange: ->(e, n) { e.grep(n..5) { |x| -x } },
  grepClass: ->(e, _) { e.grep_v(String) },
  uniq: ->(e, _) { e.uniq },
  uniqBy: ->(e, n) { e.uniq { |x| weight(x) % (n + 1) } },
  take: ->(e, n) { e.take(n) },
  takeWhile: ->(e, n) { e.take_while { |x| weight(x) % 4 != n } },
  drop: ->(e, n) { e.drop(n) },
  dropWhile: ->(e, n) { e.drop_while { |x| weight(x) % 4 != n } },
  eachSlice: ->(e, n) { e.each_slice(n + 1) },
  eachCons: ->(e, n) { e.each_cons(n + 1) },
  chunk: ->(e, n) { e.chunk { |x| weight(x) % 4 == n ? nil : [weight(x) > 2] } },
  chunkWhile: ->(e, n) { e.chunk_while { |a, b| weight(a) + n > weight(b) } },
  sliceWhen: ->(e, n) { e.slice_when { |a, b| weight(a) + n > weight(b) } },
  sliceBefore: ->(e, n) { e.slice_before { |x| weight(x) % 3 == n } },
  sliceAfter: ->(e, n) { e.slice_after(n..4) },
  chain: ->(e, n) { e.chain([n], ['a', [n]]) },
  cycle: ->(e, n) { e.cycle(n) },
  product: ->(e, n) { e.to_a.product([*0...n], ['a']) },
  union: ->(e, n) { e.to_a.union([n, 'a', [1, 2]]) },
  intersection: ->(e, n) { e.to_a.intersection([3, n, 'a', [1, 2], nil]) },
  difference: ->(e, n) { e.to_a.difference([3, n], ['a', [1, 2]]) },
  zip: ->(e, n) { e.zip([*0...n], ['a']) },
  sortBy: ->(e, _) { ranked(e, 1) },
  reverse: ->(e, _) { e.reverse_each },
  groupBy: ->(e, n) { e.group_by { |x| [weight(x) % (n + 1)] } },
  tally: ->(e, _) { e.tally },
  tallyBy: ->(e, n) { e.map { |x| weight(x) % (n + 1) }.tally },
  combination: ->(e, n) { e.first(4).combination(n) },
  permutation: ->(e, n) { e.first(3).permutation(n) },
  transpose: ->(e, n) { e.map { |x| [x, n] }.transpose }
}.freeze

TERMINALS = {
  sort: ->(e, _) { e.sort },
  min: ->(e, n) { [e.min, e.min(n)] },
  max: ->(e, n) { [e.max, e.max(n)] },
  minmax: ->(e, _) { e.minmax },
  minBy: ->(e, n) { [e.min_by { |x| weight(x) % 4 }, ranked(e, 1).first(n)] },
  maxBy: ->(e, n) { [e.max_by { |x| weight(x) % 4 }, ranked(e, -1).first(n)] },
  minmaxBy: ->(e, _) { e.minmax_by { |x| weight(x) } },
  compare: ->(e, _) { [e.min { |a, b| weight(a) <=> weight(b) }, e.max { |a, b| weight(a) <=> weight(b) }] },
  permutations: ->(e, _) { e.first(4).permutation.to_a },
  toSet: ->(e, _) { e.to_set { |x| weight(x) }.to_a },
  toH: ->(e, _) { e.to_h { |x| ["k#{weight(x) % 3}", x] } },
  each: ->(e, _) { [].tap { |seen| e.each_entry { |x| seen << x } } },
  reverseEach: ->(e, _) { [].tap { |seen| e.reverse_each { |x| seen << x } } },
  eachWithObject: ->(e, n) { e.each_with_object([n]) { |x, memo| memo.unshift(x) } },
  reduce: ->(e, n) { [e.reduce { |a, b| weight(a) - weight(b) }, e.reduce(n) { |a, x| a * 2 - weight(x) }] },
  sum: ->(e, _) { e.sum { |x| weight(x) / 10.0 } },
  count: ->(e, n) { [e.count, e.count(n), e.count([1, 2]), e.count { |x| weight(x) > n }] },
  first: ->(e, n) { [e.first, e.first(n), e.to_a.last, e.to_a.last(n)] },
  find: ->(e, n) { [e.find { |x| weight(x) > n }, e.find_index { |x| weight(x) > n }, e.find_index(n)] },
  includes: ->(e, n) { [e.include?(n), e.member?([1, 2]), e.include?(nil)] },
  quantifiers: ->(e, n) { %i[all? any? none? one?].map { |m| [e.send(m) { |x| weight(x) > n }, e.send(m, n..3), e.send(m, /b/)] } },
  partition: ->(e, n) { e.partition { |x| weight(x) > n } },
  join: ->(e, _) { [e.to_a.join, e.to_a.join('-')] }
}.freeze

RANGE_CALLS = {
  toArray: ->(r) { r.first(40) },
  ends: ->(r) { [r.first, r.last] },
  last: ->(r) { r.last(2) },
  min: ->(r) { r.min },
  max: ->(r) { r.max },
  minN: ->(r) { r.min(2) },
  maxN: ->(r) { r.max(2) },
  minmax: ->(r) { r.minmax },
  count: ->(r) { r.count },
  sum: ->(r) { r.sum },
  toString: ->(r) { r.to_s }
}.freeze

def attempt
  yield
rescue StandardError
  { error: true }
end

def pick(list) = list.sample(random: RANDOM)
def small = RANDOM.rand(4)
def enumerator(list) = Enumerator.new { |out| list.each { |x| out << x } }
def bounds(range) = [range.begin, range.end, range.exclude_end?]

def run(input, steps)
  steps.reduce(input) do |list, (name, n)|
    STAGES.key?(name) ? STAGES[name].call(enumerator(list), n).to_a : TERMINALS[name].call(enumerator(list), n)
  end
end

INPUTS = [
  [], [3], [2, 1, 2, 3, 1, 3, 3], [-4, 7, 0, -1, 5, -4], %w[b a ab ba abc a], [[1, 2], [1], [], [1, 2], [0, 5, 1]],
  [1, nil, 'a', [2, [3, [nil]]], [1, 2], nil, 4], Array.new(12) { RANDOM.rand(-5..9) }
].freeze

cases = []
(STAGES.keys + TERMINALS.keys).product([*0...INPUTS.size]).each do |name, input|
  [0, RANDOM.rand(1..3)].each { |n| cases << [:pipeline, input, [[name, n]], attempt { run(INPUTS[input], [[name, n]]) }] }
end
while cases.size < 1700
  input = RANDOM.rand(INPUTS.size)
  steps = Array.new(RANDOM.rand(2..5)) { [pick(STAGES.keys), small] }
  result = run(INPUTS[input], steps)
  cases << [:pipeline, input, steps, result] if JSON.generate(result).size < 300
end

60.times do
  terms = Array.new(6) { pick([0.1, 3, 1e16, -1e16, 1e100, -1e100, RANDOM.rand]) }
  cases << [:sum, terms, terms.sum(0.0)]
end

numeric = [1, -2, 4, 1.5, nil].product([1, 4, -3, 3.5, nil], [false, true]).map { Range.new(*_1) }
textual = [%w[a e], %w[az bc], %w[e a], %w[A z], %w[8 11], %w[08 11], %w[a9 b2], %w[y ab], %w[Zy AAb], %w[aa z], %w[a aa],
           %w[1.8 2.1], %w[-9 -11], ['', 'a'], %w[x x], %w[x8 y]].product([false, true]).map { |ends, out| Range.new(*ends, out) }
(numeric + textual).product(RANGE_CALLS.keys).each do |range, name|
  next if range.end.nil? && %i[maxN sum].include?(name) # Ruby would never return.
  next if name == :last && range.begin == range.end # Ruby 3.1 answers (1..1).last(2) with [], not [1].

  result = attempt { RANGE_CALLS[name].call(range) }
  cases << [:range, bounds(range), name, result == Float::INFINITY ? 'Infinity' : result]
end
numeric.each do |range|
  cases << [:cover, bounds(range), [[-3, 1, 2.5, 4].map { range.cover?(_1) }, numeric.map { range.cover?(_1) ? 1 : 0 }.join]]
end
textual.each { |range| cases << [:includes, bounds(range), %w[b ba 9 bb].map { [range.include?(_1), range.cover?(_1)] }] }
textual.first(4).each { |range| cases << [:step, bounds(range), 2, range.step(2).to_a] }

300.times do
  ends = Array.new(2) { pick([RANDOM.rand(-3..3), RANDOM.rand(-20..20) / 10.0]) }
  range = Range.new(*ends, pick([true, false]))
  step = pick([1, 2, 0.1, 0.3, 0.7, 1.1]) * (ends[0] > ends[1] == (RANDOM.rand < 0.9) ? -1 : 1)
  cases << [:step, bounds(range), step, range.step(step).to_a]
end

[0..100, 0...7, 5..4, 0.5..9.5, (-3..), (..50)].product([-9, 0, 7, 7.25, 200]).each do |range, goal|
  cases << [:bsearch, bounds(range), goal, [range.bsearch { _1 >= goal }, range.bsearch { goal <=> _1 }]]
end

300.times do
  text = Array.new(RANDOM.rand(1..5)) { pick(%w[a z z Z Y 0 9 9 - . / ~]) }.join
  cases << [:succ, text, text.succ]
end

rows = cases.map { JSON.generate(_1) }.join(",\n")
head = JSON.generate(ruby: RUBY_VERSION, inputs: INPUTS, ranges: numeric.map { bounds(_1) }).chop
File.write(File.join(__dir__, 'ruby.json'), "#{head},\"cases\":[\n#{rows}\n]}\n")
