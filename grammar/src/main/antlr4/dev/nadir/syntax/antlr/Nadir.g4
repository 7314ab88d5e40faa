// Every choice needs one token of lookahead, and sums and products are flat lists.
// The lexer reads the ASCII image of the text (Spelling.java); Tokens.java inserts IMPLIED,
// and ConstraintTokens.java SUBJECT_TO, EQUATIONS and LABEL.
grammar Nadir;

tokens { IMPLIED, SUBJECT_TO, EQUATIONS, LABEL }

script      : statement+ EOF | objective EOF ;
expression  : condition EOF ;
subjectTo   : constraints EOF ;

statement   : kind=(PARAM | VAR | LET | DATA) declaration (COMMA declaration)*   # declare
            | goal=(MINIMIZE | MAXIMIZE | FIT) task (SUBJECT_TO constraints)? (WITH option (COMMA option)*)?  # solve
            | EQUATIONS constraints (WITH option (COMMA option)*)?               # equations
            ;
declaration : NAME (open=(LBRACKET | LPAREN) arguments? (RBRACKET | RPAREN))? (ASSIGN value=condition)? bounds? ;
bounds      : IN LBRACKET sum COMMA sum RBRACKET ;
task        : LT objective (SEMI sum (SEMI sum)?)? GT | objective ;
objective   : sum (TILDE sum)? ;
option      : NAME ASSIGN sum ;
constraints : constraint (COMMA constraint)* ;
constraint  : (LABEL NAME? (LBRACKET arguments RBRACKET)? COLON)? sum (ops+=(LT | LE | GT | GE | EQ | NE | ASSIGN) sum)* ;

condition   : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | sum (ops+=(LT | LE | GT | GE | EQ | NE) sum)* ;
sum         : product (ops+=(PLUS | MINUS) product)* ;
product     : unary (ops+=(STAR | SLASH | AT | IMPLIED) unary)* ;
unary       : sign=(MINUS | PLUS) unary | primary postfix* (CARET unary)? ;
postfix     : LBRACKET arguments RBRACKET | PRIME | SUPERSCRIPT | DOT column=~DOT ;
primary     : NUMBER
            | STRING
            | NAME (LPAREN arguments? RPAREN)?
            | LPAREN condition RPAREN
            | LBRACKET arguments RBRACKET
            ;
arguments   : argument (COMMA argument)* ;
argument    : COLON | condition (ASSIGN sum (RANGE sum)? | RANGE sum)? ;

PARAM : 'param' ;  VAR : 'var' ;  LET : 'let' ;  DATA : 'data' ;
MINIMIZE : 'minimize' ;  MAXIMIZE : 'maximize' ;  FIT : 'fit' ;  WITH : 'with' ;
IN : 'in' ;  AND : 'and' ;  OR : 'or' ;  NOT : 'not' ;

NUMBER      : (DIGITS ('.' {_input.LA(1) != '.'}? DIGITS?)? | '.' DIGITS) ([eE] [+-]? DIGITS)? ;
NAME        : [a-zA-Z_] [a-zA-Z_0-9]* ;
STRING      : '"' (~["\r\n] | '""')* '"' ;
SUPERSCRIPT : '\u0001'+ ;

LPAREN : '(' ;  RPAREN : ')' ;  LBRACKET : '[' ;  RBRACKET : ']' ;
COMMA : ',' ;  SEMI : ';' ;  COLON : ':' ;  RANGE : '..' ;  DOT : '.' ;  TILDE : '~' ;  PRIME : '\'' ;  ASSIGN : '=' ;
PLUS : '+' ;  MINUS : '-' ;  CARET : '^' | '**' ;  STAR : '*' ;  SLASH : '/' ;  AT : '@' ;
LE : '<=' | '\u0002' ;  GE : '>=' | '\u0003' ;  NE : '!=' | '\u0004' ;  EQ : '==' ;  LT : '<' ;  GT : '>' ;

SPACE       : ([ \t\r\n]+ | '#' ~[\r\n]*) -> skip ;
STRAY       : . ;

fragment DIGITS : [0-9]+ ;
