package rule

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A node is a number, a name, or an operation on x and y.
type node struct {
	op     op
	number float64
	name   name
	x, y   *node // y is x in an operation on one value
	// varies means that its value can differ among the candidates of a slate.
	varies bool
	span
}

func operation(op op, x, y *node) *node {
	return &node{op: op, x: x, y: y, varies: x.varies || y.varies, span: span{x.start, y.end}}
}

// The binary operators, from the loosest to the tightest, and the functions.
var (
	comparisons = map[string]op{"<": opLess, "<=": opAtMost, ">": opMore, ">=": opAtLeast}
	additions   = map[string]op{"+": opAdd, "-": opSubtract}
	products    = map[string]op{"*": opMultiply, "/": opDivide}
	functions   = map[string]op{"min": opMin, "max": opMax, "abs": opAbs, "sqrt": opSqrt, "log": opLog, "exp": opExp}
)

// Parse reads a formula of at most 500 characters, with brackets at most 20 deep. It
// also takes α, λ, ρ, Q, −, ×, ·, ÷, ≤ and ≥. Its error is an *Error.
func Parse(text string) (*Rule, error) {
	p := parser{rule: &Rule{text: text}}
	if len(text) > utf8.UTFMax*maxLength || utf8.RuneCountInString(text) > maxLength {
		return nil, p.tooLong()
	}
	p.advance()
	root, err := p.comparison()
	if err != nil {
		return nil, err
	}
	if p.next.kind != endToken {
		return nil, p.wantOperator()
	}
	p.rule.root = root
	return p.rule, nil
}

// A parser descends the grammar, with a method for each level of precedence.
type parser struct {
	rule       *Rule
	last, next token
	depth      int
}

func (p *parser) advance() { p.last, p.next = p.next, tokenAt(p.rule.text, p.next.end) }

func (p *parser) comparison() (*node, error) {
	x, err := p.sum()
	op, compares := comparisons[p.next.text]
	if err != nil || !compares {
		return x, err
	}
	p.advance()
	y, err := p.sum()
	if err != nil {
		return nil, err
	}
	// Python and C read a chain differently, so either reading would surprise someone.
	if _, chained := comparisons[p.next.text]; chained {
		return nil, p.fail(p.next.span, "a comparison cannot be chained: for a < b < c, write (a < b)*(b < c)")
	}
	return operation(op, x, y), nil
}

func (p *parser) sum() (*node, error) { return p.chain(additions, p.product) }

func (p *parser) product() (*node, error) { return p.chain(products, p.signed) }

// chain reads operands joined by any of operators, which apply from the left.
func (p *parser) chain(operators map[string]op, operand func() (*node, error)) (*node, error) {
	x, err := operand()
	for err == nil {
		op, ok := operators[p.next.text]
		if !ok {
			return x, nil
		}
		p.advance()
		var y *node
		if y, err = operand(); err == nil {
			x = operation(op, x, y)
		}
	}
	return nil, err
}

func (p *parser) signed() (*node, error) {
	start, negative := p.next.start, false
	for p.next.text == "-" || p.next.text == "+" {
		negative = negative != (p.next.text == "-")
		p.advance()
	}
	x, err := p.value()
	if err != nil || !negative {
		return x, err
	}
	x = operation(opNegate, x, x)
	x.start = start
	return x, nil
}

func (p *parser) value() (*node, error) {
	t := p.next
	switch {
	case t.kind == numberToken:
		p.advance()
		number, err := strconv.ParseFloat(strings.Replace(t.text, "−", "-", 1), 64)
		if err != nil {
			return nil, p.fail(t.span, "this number is too large: the largest is about 1e308")
		}
		return &node{op: opNumber, number: number, span: t.span}, nil
	case t.text == "(":
		inside, err := p.bracketed(false)
		if err != nil {
			return nil, err
		}
		inside[0].span = span{t.start, p.last.end}
		return inside[0], nil
	case t.kind != wordToken:
		return nil, p.wantValue()
	}
	p.advance()
	if op, ok := functions[t.text]; ok {
		return p.call(t, op)
	}
	at := name(slices.IndexFunc(names[:], func(n Name) bool { return n.Name == t.text }))
	if at < 0 {
		return nil, p.unknown(t)
	}
	p.rule.reads[at] = true
	return &node{op: opName, name: at, varies: at < round, span: t.span}, nil
}

// call reads the arguments of the function that t names.
func (p *parser) call(t token, op op) (*node, error) {
	many := op == opMin || op == opMax
	usage := t.text + " takes one value in brackets, as in " + t.text + "(advice)"
	if many {
		usage = t.text + " takes two or more values in brackets, as in " + t.text + "(0, queue)"
	}
	if p.next.text != "(" {
		return nil, p.fail(t.span, usage)
	}
	arguments, err := p.bracketed(true)
	if err != nil {
		return nil, err
	}
	whole := span{t.start, p.last.end}
	if many != (len(arguments) > 1) {
		return nil, p.fail(whole, usage)
	}
	x := operation(op, arguments[0], arguments[min(1, len(arguments)-1)])
	for i := 2; i < len(arguments); i++ {
		x = operation(op, x, arguments[i])
	}
	x.span = whole
	return x, nil
}

// bracketed reads from an opening bracket to the one that closes it.
func (p *parser) bracketed(commas bool) ([]*node, error) {
	opening := p.next.span
	if p.depth++; p.depth > maxDepth {
		return nil, p.fail(opening, "the brackets may be at most "+strconv.Itoa(maxDepth)+" deep")
	}
	var inside []*node
	for len(inside) == 0 || commas && p.next.text == "," {
		p.advance()
		x, err := p.comparison()
		if err != nil {
			return nil, err
		}
		inside = append(inside, x)
	}
	if p.next.kind == endToken {
		return nil, p.fail(opening, "this bracket is never closed")
	}
	if p.next.text != ")" {
		return nil, p.wantOperator()
	}
	p.advance()
	p.depth--
	return inside, nil
}
