import { divide, sPolynomialOf } from "../../src/api/textbook.js";
import type { Lesson } from "./lesson.js";

const ONE_A_LINE = "Polynomials in x and y, one on each line";

export const LESSONS: readonly Lesson[] = [
  {
    title: "From a rule to a polynomial",
    paragraphs: [
      "In a binary puzzle, each cell holds 0 or 1. Give each cell a letter, and a rule about cells becomes an equation. To solve the puzzle is then to solve equations.",
      "A *polynomial* is a sum of products of letters and numbers, such as $xy + x + 1$. The letters are its *variables*, and the parts that are added are its *terms*.",
      "Cells have only two values, so we count as a light switch does: 1 + 1 = 0. Then $x + y$ is 0 when the two cells are equal, and 1 when they differ. So the equation $x + y = 0$ says that they are equal.",
      "Every rule has such a polynomial. It is 0 wherever the rule holds, and 1 wherever the rule is broken.",
    ],
    example: {
      invitation:
        "This rule says that three cells are not all alike. Change it, with the words and, or and not. Try x or y.",
      topic: "rule",
      boxes: { f: ["A rule", "(x or y or z) and not (x and y and z)"] },
    },
    questions: [
      {
        prompt: "What is $xy + x + 1$ when $x = 1$ and $y = 1$?",
        right: "1",
        wrong: { 0: "There are three ones to add, and only two of them cancel.", 3: "Remember that 1 + 1 = 0 here." },
        why: "It is 1 + 1 + 1, and the first two ones cancel.",
      },
      {
        prompt: "Write the polynomial for the rule that $x$ and $y$ differ. It must be 0 when they do.",
        isBoolean: true,
        answer: (p) => p("x + y").add(p("1")),
        why: "When they differ, $x + y$ is 1, and adding another 1 makes it 0.",
      },
    ],
  },
  {
    title: "Ideals",
    paragraphs: [
      "For the next lessons we use the *rationals*, which are the fractions, positive or negative. A system of numbers in which one can add, subtract, multiply and divide is called a *field*. The ideas are the same in every field, and we return to 0 and 1 at the end.",
      "Take the equations $x - y = 0$ and $xy - 4 = 0$. A *solution* is a choice of values that makes both true, such as $x = 2$ and $y = 2$. From now on we leave out the “= 0”, and just write the polynomials.",
      "At a solution both are 0. So if we multiply each by any polynomial and add the results, that is 0 there too. All the polynomials that can be made in this way form the *ideal* of the two.",
      "So an ideal is a store of consequences. Some of its members are simpler than the polynomials that we began with, and solving means finding those.",
    ],
    example: {
      invitation:
        "These multipliers get rid of x, which leaves an equation that you can solve. Try others: the result is always 0 at the solutions.",
      topic: "ideal",
      boxes: { list: [ONE_A_LINE, "x - y\nxy - 4"], multipliers: ["What each is multiplied by", "-y\n1"] },
    },
    questions: [
      {
        prompt: "Let $f = xy - 1$ and $g = x - 2$. Multiply out $f - yg$.",
        answer: (p) => p("xy - 1").subtract(p("y").multiply(p("x - 2"))),
        why: "This member of the ideal has no $x$, and it tells us $y$.",
      },
      {
        prompt: "Suppose that the number 1 is in the ideal of some equations. How many solutions do they have?",
        right: "None",
        wrong: {
          One: "Every member of the ideal is 0 at a solution. Can 1 be 0?",
          "We cannot tell": "We can: every member of the ideal is 0 at a solution.",
        },
        why: "At a solution every member would be 0, and 1 never is.",
      },
    ],
  },
  {
    title: "Monomial orders",
    paragraphs: [
      "A *monomial* is a product of variables, such as $x^2y$. Its *degree* is the number of factors, which is 3 here. A term is a monomial times a number, and that number is its *coefficient*.",
      "To simplify a polynomial, we will attack its largest term. With one variable, that is the highest power. But is $x^2$ larger than $y^3$? We must choose, and such a choice is a *monomial order*.",
      "The order *lex* works like a dictionary. The higher power of $x$ wins, and $y$ only breaks ties. In the order *deglex* the higher degree wins, and lex breaks ties.",
      "The largest term of a polynomial is its *leading term*. Without its coefficient, it is the *leading monomial*.",
    ],
    example: {
      invitation: "Switch between the orders, and watch the leading term change.",
      topic: "order",
      boxes: { f: ["A polynomial in x and y", "x^2 + 4xy^2 - y^3 + 5"] },
      order: "lex",
      caption:
        "Each square is a monomial. A step to the right multiplies by x, and a step up by y. The dots are the polynomial's terms, and the leading one is ringed.",
    },
    questions: [
      {
        prompt: "What is the leading term of $2y^3 + 3xy - x$ in the order deglex?",
        answer: (p) => p("2y^3 + 3xy - x").lead,
        why: "It has degree 3, and the others have less.",
      },
      {
        prompt: "And what is it in the order lex?",
        order: "lex",
        answer: (p) => p("2y^3 + 3xy - x").lead,
        why: "Two terms have the highest power of $x$, and $y$ breaks the tie.",
      },
    ],
  },
  {
    title: "Division",
    paragraphs: [
      "One monomial *divides* another if it is a factor of it. For example, $xy$ divides $x^2y$, but it does not divide $x^3$.",
      "We can divide a polynomial by a list of others, the *divisors*, much as in long division. Look at its leading term, and take the first divisor whose leading monomial divides it. Subtract the multiple of that divisor which cancels the term. If no divisor fits, set the term aside. Repeat until nothing is left.",
      "The terms that were set aside form the *remainder*. The multipliers of each divisor add up to its *quotient*.",
      "We only ever subtracted members of the divisors' ideal. So if the remainder is 0, the polynomial is in that ideal.",
    ],
    example: {
      invitation:
        "Follow the steps, in which the marked term is the underlined one. Then exchange the two divisors: the remainder changes.",
      topic: "division",
      boxes: {
        f: ["The polynomial to divide", "xy^2 + 1"],
        list: ["The divisors, one on each line", "xy - 1\ny^2 - 1"],
      },
      order: "deglex",
      caption:
        "The divisors' leading monomials are in strong blue, and their multiples are shaded. This shape is called the staircase. The remainder's terms are dots, and always lie outside it.",
    },
    questions: [
      {
        prompt: "Divide $x^2y + 3$ by $xy - 2$. What is the remainder?",
        answer: (p) => divide(p("x^2y + 3"), [p("xy - 2")]).remainder,
        why: "Subtract $x(xy - 2)$. Then $xy$ divides neither of the terms that are left.",
      },
      {
        prompt: "The divisors lead with $x^2$ and $xy$. Which of these can be a term of a remainder?",
        right: "y³",
        wrong: {
          "x³": "$x^2$ divides it, so it would be cancelled.",
          "xy²": "$xy$ divides it, so it would be cancelled.",
        },
        why: "Neither $x^2$ nor $xy$ divides it.",
      },
    ],
  },
  {
    title: "S-polynomials",
    paragraphs: [
      "Division has a flaw. A polynomial can be in the ideal and still leave a remainder. That happens when it was made by cancelling the divisors' leading terms against each other.",
      "The *lcm*, or least common multiple, of two monomials is the smallest one that both divide. The lcm of $x^2y$ and $xy^3$ is $x^2y^3$.",
      "Take two polynomials $f$ and $g$. Multiply each so that its leading term becomes the lcm of their leading monomials, and subtract the second from the first. The leading terms cancel, and what is left is the *S-polynomial* $S(f, g)$.",
      "It is always in the ideal. So if dividing it leaves a remainder, we have found a member that our divisors miss.",
    ],
    example: {
      invitation: "Change the two polynomials. Can you find a pair whose S-polynomial leaves no remainder?",
      topic: "pair",
      boxes: { list: ["Two polynomials in x and y, one on each line", "x^2 - y\nxy - 1"] },
      order: "deglex",
      caption: "The lcm is ringed. It lies where the two shaded areas first meet. The S-polynomial's terms are dots.",
    },
    questions: [
      {
        prompt: "What is the lcm of $x^3y$ and $xy^2$?",
        answer: (p) => p("x^3y").lcm(p("xy^2")),
        why: "Take the higher power of each variable.",
      },
      {
        prompt: "Let $f = xy - 2$ and $g = y^2 - x$, whose first terms lead. Work out $S(f, g)$.",
        answer: (p) => sPolynomialOf(p("xy - 2"), p("y^2 - x")),
        why: "The lcm is $xy^2$, so it is $yf - xg$.",
      },
    ],
  },
  {
    title: "Buchberger's algorithm",
    paragraphs: [
      "A list of polynomials is a *Gröbner basis* if division by it has no flaw: every member of its ideal leaves the remainder 0. Bruno Buchberger proved that it is enough to test the S-polynomial of each pair in the list.",
      "That gives his algorithm. Take a pair, and divide its S-polynomial by the list. If a remainder is left, add it to the list, which makes new pairs. Stop when no pair is left. Tidying the list then gives the *reduced* Gröbner basis, in which no leading monomial divides any term of another element.",
      "Most pairs leave 0, and two *criteria* can often tell so without dividing. The *product criterion* skips a pair whose leading monomials share no variable. The *chain criterion* skips a pair if a third element's leading monomial divides their lcm, and its pairs with both have been dealt with.",
    ],
    example: {
      invitation:
        "Step through the run with ›. A pair that waits its turn is called a task, and dividing is also called reducing.",
      topic: "run",
      boxes: { list: [ONE_A_LINE, "x^2y - 1\nxy^2 - x"] },
      order: "deglex",
    },
    questions: [
      {
        prompt: "Two elements lead with $x^2$ and $y^3$. Must their S-polynomial be divided?",
        right: "No, the product criterion skips it",
        wrong: {
          Yes: "Do the two leading monomials share a variable?",
          "No, the chain criterion skips it": "That needs a third element.",
        },
        why: "They share no variable.",
      },
      {
        prompt:
          "The list is $x^2 - 1$ and $xy - 1$, in that order. Divide their S-polynomial by it. What remainder joins the list?",
        answer: (p) => divide(sPolynomialOf(p("x^2 - 1"), p("xy - 1")), [p("x^2 - 1"), p("xy - 1")]).remainder,
        why: "The S-polynomial is $y(x^2 - 1) - x(xy - 1)$, and no leading monomial divides its terms.",
      },
    ],
  },
  {
    title: "Reading off the solutions",
    paragraphs: [
      "A Gröbner basis has the same solutions as the equations that it came from, and it shows them far more clearly. If it is just the number 1, there is no solution.",
      "In the order lex, the algorithm works to get rid of $x$. If there are only finitely many solutions, one element of the basis has $y$ alone. Find its *roots*, the values that make it 0. Put each of them into the other elements, and solve for $x$. This is *back-substitution*. A basis of this shape is called *triangular*.",
      "We can even count the solutions without finding them. A *standard monomial* is one outside the staircase, which no leading monomial divides. There is one for each solution. For this to be exact we must allow complex numbers, which make up the *algebraic closure*, and count a double root twice, which is its *multiplicity*.",
    ],
    example: {
      invitation: "These are a circle and a hyperbola. Replace the second by the line x - y - 1, and count again.",
      topic: "solutions",
      boxes: { list: [ONE_A_LINE, "x^2 + y^2 - 5\nxy - 2"] },
      caption: "The squares that are not shaded are the standard monomials.",
    },
    questions: [
      {
        prompt: "A Gröbner basis is $y - 3$ and $x - y^2 + 4$. What is $x$?",
        order: "lex",
        answer: (p) => divide(p("x"), [p("y - 3"), p("x - y^2 + 4")]).remainder,
        why: "The first element gives $y = 3$, and the second then becomes $x - 5$.",
      },
      {
        prompt:
          "A Gröbner basis has the leading monomials $x^2$, $xy$ and $y^2$. How many standard monomials are there?",
        right: "3",
        wrong: { 2: "The monomial 1 counts too.", 4: "$xy$ is a leading monomial, so it is not standard." },
        why: "They are 1, $x$ and $y$, so there are three solutions.",
      },
    ],
  },
  {
    title: "The Boolean ring and F4",
    paragraphs: [
      "Now back to cells, where 1 + 1 = 0, so that subtracting is the same as adding. A cell is 0 or 1, and each of those is its own square. So we may replace $x^2$ by $x$ wherever it appears. Polynomials with these two habits form the *Boolean ring*.",
      "Buchberger's algorithm works there too, with one more sort of task. Each element is also multiplied by each variable of its leading monomial, since that can make the leading term cancel.",
      "*F4* is a faster way to do the same work. It takes many tasks at once, and writes them as the rows of a table, or *matrix*. Each column stands for a monomial, and a row has a 1 where its polynomial has that term. Multiples of the divisors are added as further rows, the *reducers*. Finding those is called *symbolic preprocessing*.",
      "Adding rows to each other until no two start in the same column is called *elimination*. It does all the divisions together, and a computer is very quick at it.",
    ],
    example: {
      invitation: "Step on with ›, and compare each matrix before and after elimination. Write products with a star.",
      topic: "f4",
      boxes: { list: ["Boolean polynomials, one on each line", "x*y + z\nx*z + y + 1"] },
    },
    questions: [
      {
        prompt: "Multiply out $x(xy + x + y)$ in the Boolean ring.",
        isBoolean: true,
        answer: (p) => p("x").multiply(p("x*y + x + y")),
        why: "It is $xy + x + xy$, and the two equal terms cancel.",
      },
      {
        prompt:
          "The columns stand for $xy$, $x$, $y$ and 1. Add the rows $(1, 1, 0, 1)$ and $(1, 0, 1, 1)$. Which polynomial do you get?",
        isBoolean: true,
        answer: (p) => p("x*y + x + 1").add(p("x*y + y + 1")),
        why: "The sum is the row $(0, 1, 1, 0)$.",
      },
    ],
  },
  {
    title: "A binary puzzle solved",
    paragraphs: [
      "A binary puzzle has three rules. No three cells in a line may be alike. Each row and column is *balanced*, with as many 0s as 1s. And no two rows, or two columns, may be the same.",
      "Write $x_{2,3}$ for the cell in row 2 and column 3, also called r2c3. Each rule becomes a polynomial, as in the first lesson. If the ideal holds $x_{2,3}$, that cell is 0. If it holds $x_{2,3} + 1$, the cell is 1.",
      "If the puzzle has one solution, its reduced Gröbner basis has one such element for each cell. The basis is the solution.",
      "It is quicker to take a few rules at a time. Each value that their basis gives is a *deduction*, and putting it in makes the other rules simpler. That is how this page solves puzzles.",
    ],
    example: {
      invitation: "Step on with › until the board is full. You can also change the clues: a dot is an empty cell.",
      topic: "puzzle",
      boxes: { list: ["The puzzle", "00..\n...0\n....\n0.1."] },
    },
    questions: [
      {
        prompt:
          "The rule against three alike is $xy + xz + yz + x + y + z + 1$. Put in $x = 0$ and $y = 0$. What is left?",
        isBoolean: true,
        answer: (p) => divide(p("x*y + x*z + y*z + x + y + z + 1"), [p("x"), p("y")]).remainder,
        why: "That must be 0, so the third cell is 1.",
      },
      {
        prompt: "A puzzle's reduced Gröbner basis turns out to be just the number 1. What does that say?",
        right: "It has no solution",
        wrong: {
          "It has one solution": "Then the basis would have an element for each cell.",
          "Every cell is 1": "That would be an element $x + 1$ for each cell.",
        },
        why: "Every member of the ideal is 0 at a solution, and 1 never is.",
      },
    ],
  },
];
