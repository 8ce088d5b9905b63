Creator "x"
graph [ node [ id 0 op "a&#34;" op 2 graphics [ x +1.E-05 ] ] edge [ source 0 target 0 directed 1 ] ]
