package main

import (
	"fmt"
	"strconv"
	"strings"
)

// encoding is an instruction of the Arm architecture, which is written as a WORD because Go's assembler knows few
// of those for vectors. The text is in LLVM's syntax, so that a test can compare it with a disassembler's.
//
// In the text, D, N, M and T stand for the registers whose numbers start at bits 0, 5, 16 and 10. They are given
// in that order.
type encoding struct {
	text string
	bits uint32
}

var fields = []struct {
	letter string
	shift  int
}{{"D", 0}, {"N", 5}, {"M", 16}, {"T", 10}}

// word returns the line of assembly for some numbered registers.
func (e encoding) word(registers []*register) string {
	for _, field := range fields {
		if strings.Contains(e.text, field.letter) {
			e.text = strings.ReplaceAll(e.text, field.letter, strconv.Itoa(registers[0].number))
			e.bits |= uint32(registers[0].number) << field.shift
			registers = registers[1:]
		}
	}
	return fmt.Sprintf("WORD $0x%08x // %s", e.bits, e.text)
}

// twoOf and threeOf return instructions whose vectors all have one arrangement, such as 4s for four float32 values.
func twoOf(name, arrangement string, bits uint32) encoding {
	return encoding{fmt.Sprintf("%s vD.%[2]s, vN.%[2]s", name, arrangement), bits}
}

func threeOf(name, arrangement string, bits uint32) encoding {
	return encoding{fmt.Sprintf("%s vD.%[2]s, vN.%[2]s, vM.%[2]s", name, arrangement), bits}
}

var neonInstructions = map[operation]encoding{
	opAdd:          threeOf("fadd", "4s", 0x4e20d400),
	opSub:          threeOf("fsub", "4s", 0x4ea0d400),
	opMul:          threeOf("fmul", "4s", 0x6e20dc00),
	opDiv:          threeOf("fdiv", "4s", 0x6e20fc00),
	opMin:          threeOf("fminnm", "4s", 0x4ea0c400),
	opMax:          threeOf("fmaxnm", "4s", 0x4e20c400),
	opAnd:          threeOf("and", "16b", 0x4e201c00),
	opOr:           threeOf("orr", "16b", 0x4ea01c00),
	opXor:          threeOf("eor", "16b", 0x6e201c00),
	opAndNot:       threeOf("bic", "16b", 0x4e601c00), // with its operands exchanged
	opSubInt32:     threeOf("sub", "4s", 0x6ea08400),
	opAdd64:        threeOf("fadd", "2d", 0x4e60d400),
	opSub64:        threeOf("fsub", "2d", 0x4ee0d400),
	opMul64:        threeOf("fmul", "2d", 0x6e60dc00),
	opZipLow:       threeOf("zip1", "4s", 0x4e803800),
	opZipHigh:      threeOf("zip2", "4s", 0x4e807800),
	opZipLow64:     threeOf("zip1", "2d", 0x4ec03800),
	opZipHigh64:    threeOf("zip2", "2d", 0x4ec07800),
	opSqrt:         twoOf("fsqrt", "4s", 0x6ea1f800),
	opFloor:        twoOf("frintm", "4s", 0x4e219800),
	opFromInt32:    twoOf("scvtf", "4s", 0x4e21d800),
	opToInt32:      twoOf("fcvtzs", "4s", 0x4ea1b800),
	opReverse:      twoOf("rev64", "4s", 0x4ea00800),
	opLeft:         twoOf("shl", "4s", 0x4f005400),
	opRight:        twoOf("ushr", "4s", 0x6f000400),
	opRightSigned:  twoOf("sshr", "4s", 0x4f000400),
	opAddProduct:   threeOf("fmla", "4s", 0x4e20cc00),
	opSubProduct:   threeOf("fmls", "4s", 0x4ea0cc00),
	opAddProduct64: threeOf("fmla", "2d", 0x4e60cc00),
	opGreater:      threeOf("fcmgt", "4s", 0x6ea0e400),
	opLessOrEqual:  threeOf("fcmge", "4s", 0x6e20e400), // with its operands exchanged
}

// byLaneInstructions multiply by one lane of their last register.
var byLaneInstructions = map[operation]encoding{
	opMul:        twoOf("fmul", "4s", 0x4f809000),
	opAddProduct: twoOf("fmla", "4s", 0x4f801000),
	opSubProduct: twoOf("fmls", "4s", 0x4f805000),
}

var (
	clearVector    = encoding{"movi vD.2d, #0000000000000000", 0x6f00e400}
	insertIfTrue   = threeOf("bit", "16b", 0x6ea01c00)
	insertIfFalse  = threeOf("bif", "16b", 0x6ee01c00)
	widenLow       = encoding{"fcvtl vD.2d, vN.2s", 0x0e617800}
	widenHigh      = encoding{"fcvtl2 vD.2d, vN.4s", 0x4e617800}
	topHalves      = threeOf("uzp2", "8h", 0x4e405800)
	topBytes       = threeOf("uzp2", "16b", 0x4e005800)
	negativeHalves = encoding{"cmlt vD.8h, vN.8h, #0", 0x4e60a800}
	negativeBytes  = encoding{"cmlt vD.16b, vN.16b, #0", 0x4e20a800}
	sumOfHalves    = encoding{"addv hD, vN.8h", 0x4e71b800}
	sumOfBytes     = encoding{"addv bD, vN.16b", 0x4e31b800}
	largestWord    = encoding{"umaxv sD, vN.4s", 0x6eb0a800}
	toInteger      = encoding{"fmov wD, sN", 0x1e260000}
	fromInteger    = encoding{"dup vD.4s, wN", 0x4e040c00}
)

func byLane(op operation, lane int) encoding {
	e := byLaneInstructions[op]
	return encoding{fmt.Sprintf("%s, vM.s[%d]", e.text, lane), e.bits | uint32(lane&1<<21|lane>>1<<11)}
}

func duplicate(lane int) encoding {
	return encoding{fmt.Sprintf("dup vD.4s, vN.s[%d]", lane), 0x4e040400 | uint32(lane)<<19}
}

// extract takes four consecutive values of the eight in two registers.
func extract(first int) encoding {
	e := threeOf("ext", "16b", 0x6e000000|uint32(4*first)<<11)
	e.text += fmt.Sprintf(", #%d", 4*first)
	return e
}

func shiftBy(op operation, by int) encoding {
	e := neonInstructions[op]
	field := 64 - by
	if op == opLeft {
		field = 32 + by
	}
	return encoding{fmt.Sprintf("%s, #%d", e.text, by), e.bits | uint32(field)<<16}
}

// access is a load or a store at a register plus an offset. The offset is a count of units, from least to most,
// in the field that starts at bit shift.
type access struct {
	encoding
	unit, least, most, shift int
}

var (
	loadTwoVectors  = access{encoding{"ldp qD, qT", 0xad400000}, 16, -64, 63, 15}
	storeTwoVectors = access{encoding{"stp qD, qT", 0xad000000}, 16, -64, 63, 15}
	loadVector      = access{encoding{"ldr qD", 0x3dc00000}, 16, 0, 4095, 10}
	loadUnaligned   = access{encoding{"ldur qD", 0x3cc00000}, 1, -256, 255, 12}
	loadTwoFloats   = access{encoding{"ldr dD", 0xfd400000}, 8, 0, 4095, 10}
	loadFloat       = access{encoding{"ldr sD", 0xbd400000}, 4, 0, 4095, 10}
	storeByte       = access{encoding{"str bD", 0x3d000000}, 1, 0, 4095, 10}
)

func (a access) reaches(bytes int) bool {
	return bytes%a.unit == 0 && a.least*a.unit <= bytes && bytes <= a.most*a.unit
}

func (a access) at(bytes int) encoding {
	if !a.reaches(bytes) {
		panic(fmt.Sprintf("%s cannot have an offset of %d", a.text, bytes))
	}
	if bytes == 0 {
		return encoding{a.text + ", [xN]", a.bits}
	}
	field := bytes / a.unit & (a.most - a.least)
	return encoding{fmt.Sprintf("%s, [xN, #%d]", a.text, bytes), a.bits | uint32(field)<<a.shift}
}
