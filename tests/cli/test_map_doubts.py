"""What a register table leaves in doubt is asked, and each offered flag leads to what it promises."""
from table_cases import H0, MapCase, workbook

ABCD = ("--order", "ABCD")


class Doubts(MapCase):
    def settle(self, table, cell, meaning, *flags):
        """The doubt must name the cell. Gives the points under the answer with that meaning."""
        self.doubts(table, *H0, *flags, says=cell)
        return self.layout(None, *H0, *flags, *self.flag_for(meaning))

    def test_an_unused_column_of_factors(self):
        table = "Address,Name,Type,Umrechnung\n0,Volts,u16,10\n1,Amps,u16,100\n2,Starts,u16,1\n"
        self.assertEqual(self.settle(table, "D2 “10”", "Read Divisor"), ["holding 0 ×0.1", "holding 1 ×0.01", "holding 2"])
        self.assertEqual(self.settle(table, "D2 “10”", "Do not use it"), ["holding 0", "holding 1", "holding 2"])

    def test_an_unused_column_of_tables(self):
        table = "Address,Name,Type,Cmd\n0,Volts,u16,4\n1,Amps,u16,4\n2,Limit,u16,3\n"
        self.assertEqual(self.settle(table, "D2 “4”", "Read Table"), ["input 0", "input 1", "holding 2"])

    def test_a_second_column_of_addresses(self):
        table = "Address,Name,Type,Register\n1,Volts,u16,220\n2,Amps,u16,305\n3,Limit,u16,417\n"
        self.assertEqual(self.settle(table, "D2 “220”", "Read Address"), ["holding 220", "holding 305", "holding 417"])

    def test_rows_under_a_header_that_is_not_understood(self):
        table = "Address,Name,Type\n0,Volts,u16\n1,Amps,u16\nWo,Was,Wie\n7,Druck,u16\n"
        self.assertEqual(self.settle(table, "Row 4 looks like a header", "Leave them out"), ["holding 0", "holding 1"])

    def test_an_unsigned_value_with_a_negative_range(self):
        self.assertEqual(self.settle("Address,Name,Type,Range\n0,Outside,u16,-40..80\n1,Speed,u16,0..900\n", "D2 “-40..80”", "They are signed"), ["holding 0 int16", "holding 1"])

    def test_points_that_overlap(self):
        table = "Address,Name,Type\n0,Volts,u16\n1,Amps,u16\n0,Limit,u16\n1,Delay,u16\n"
        self.assertEqual(self.settle(table, "A2 “0”, A4 “0”", "another: input"), ["holding 0", "holding 1", "input 0", "input 1"])

    def test_a_length_that_the_type_does_not_fill(self):
        table = "Address,Name,Type,Length,Unit\n0,Energy,u16,2,kWh\n2,Volts,u16,1,V\n"
        self.assertEqual(self.settle(table, "D2 “2”", "one wider value", *ABCD), ["holding 0 uint32", "holding 2"])

    def test_a_scale_in_a_remark(self):
        table = "Address,Name,Type,Remark\n0,Volts,u16,divide by 10\n1,Starts,u16,\n"
        self.assertEqual(self.settle(table, "D2 “divide by 10”", "row 2 is × 0.1"), ["holding 0 ×0.1", "holding 1"])

    def test_addresses_in_steps_of_two_without_types(self):
        self.assertEqual(self.settle("Address,Name\n0,Volts\n2,Amps\n4,Watts\n", "A2 “0”", "float32", *ABCD), ["holding 0 float32", "holding 2 float32", "holding 4 float32"])

    def test_a_factor_that_can_be_read_two_ways(self):
        self.assertEqual(self.settle("Address;Name;Multiplier\n0;Volts;0,1\n1;Energy;1.000\n", "C3 “1.000”", "1.000 is 1000"), ["holding 0 ×0.1", "holding 1 ×1000"])

    def test_hidden_and_struck_rows(self):
        rows = [["Address", "Name", "Type"], ["0", "Volts", "u16"], ["1", "Old", "u16"], ["2", "Amps", "u16"]]
        for marks, says in (({"hidden": [3]}, "hidden in the workbook: 3"), ({"struck": [3]}, "struck out: 3")):
            workbook(self.folder / "table", rows, **marks)
            self.assertEqual(self.settle(None, says, "Leave them out"), ["holding 0", "holding 2"])
            self.assertEqual(len(self.settle(None, says, "Import them too")), 3)

    def test_many_rows_skipped_and_few_taken(self):
        self.doubts("Address,Name,Remark\n0,Volts,\n,Amps,101 uint16 R\n,Watts,102 uint16 R\n,Hertz,103 uint16 R\n", *H0, says="Many rows are skipped")

    def test_an_unknown_type_is_mapped_once_for_all_its_rows(self):
        table = "Address,Name,Type\n0,Volts,T5\n2,Amps,t5\n4,Starts,u16\n"
        self.doubts(table, *H0, says="--type t5=")
        self.assertEqual(self.layout(None, *H0, "--type", "T5=float32 CDAB"), ["holding 0 float32 CDAB", "holding 2 float32 CDAB", "holding 4"])
        self.convert(None, *H0, "--type", "T5=quux", status=2, says="NAME=TYPE")

    def test_a_caption_that_the_rows_contradict(self):
        self.doubts("Holding registers\nAddress,Name,Type\n34000,Tank,int16\n32600,Flow,int16\n", says="--literal")
        table = "Input registers\nAddress,Name,Type,Access\n0,Volts,u16,R\nParameters\n7,Limit,u16,R/W\n"
        self.assertEqual(self.settle(table, "D5 “R/W”", "holding registers"), ["input 0", "holding 7 rw"])

    def test_unused_columns_of_lengths_decimals_and_short_table_names(self):
        self.doubts("Name,Address,Datablocks,Type\nEnergy,776,2,U16\nVolts,778,1,U16\n", *H0, says="--column length=Datablocks")
        self.assertEqual(self.settle("Name,Register,Dec.\nVolts,0,2\nAmps,1,3\n", "C2 “2”", "Read Decimal"), ["holding 0 ×0.01", "holding 1 ×0.001"])
        self.doubts("tag,obj,address,type\nStop,DI,0,BOOL\nRun,COIL,0,BOOL\nLevel,IR,0,INT\nSpeed,HR,0,INT\n", says="--column table=obj")

    def test_joined_halves_keep_the_low_words_step(self):
        self.assertEqual(self.settle("Address,Name,Unit\n1,Epv H,\n2,Epv L,0.1kWh\n", "B2 “Epv H”", "one value of 32 bits"), ["holding 1 uint32 ABCD ×0.1"])

    def test_a_type_or_a_scale_in_prose(self):
        self.assertEqual(self.settle("Address,Name,Note\n0,Level,a 32-bit floating-point number\n", "C2", "Use the types", *ABCD), ["holding 0 float32"])
        self.assertEqual(self.settle('Address,Name,Range\n1,Room,"0~1000 (0,0~100,0 °C)"\n', "C2", "× 0.1"), ["holding 1 ×0.1"])

    def test_a_range_where_a_factor_belongs(self):
        self.assertEqual(self.settle("Address,Name,Scaling\n0,Speed,0-100%\n", "C2 “0-100%”", "scale nothing"), ["holding 0"])

    def test_a_row_that_names_its_own_table_or_order_is_no_doubt(self):
        self.assertEqual(self.layout("Address,Name,Function,Type\n0,Volts,4,float CDAB\n0,Limit,,float\n", *H0, *ABCD), ["input 0 float32 CDAB", "holding 0 float32"])

    def test_columns_that_bear_on_no_value_are_no_doubt(self):
        table = "No.,Address,Hex,Name,Type,Default,Firmware,Page\n1,0,0x00,Volts,u16,10,1.2,14\n2,1,0x01,Amps,u16,100,1.2,14\n3,10,0x0A,Delay,u16,1,2.0,15\n"
        self.assertEqual(self.layout(table, *H0), ["holding 0", "holding 1", "holding 10"])


class Spellings(MapCase):
    def test_types(self):
        wanted = {"int16be": "int16", "U_DWORD_R": "uint32 CDAB", ">f": "float32 ABCD", "Float (swapped)": "float32 CDAB", "uint32 LSW first": "uint32 CDAB", "S_QWORD": "int64"}
        table = "Address,Name,Type\n" + "".join(f"{10 * at},v{at},{name}\n" for at, name in enumerate([*wanted, "Bitmap"]))
        self.assertEqual(self.layout(table, *H0, *ABCD), [f"holding {10 * at} {each}" for at, each in enumerate(wanted.values())] + ["holding 60"])

    def test_addresses(self):
        for written, wanted in (("4x0001", "holding 0"), ("4:0001", "holding 0"), ("3x0010", "input 9"), ('"40,001"', "holding 0")):
            self.assertEqual(self.layout(f"Address,Name,Type\n{written},Volts,u16\n"), [wanted], written)
        self.assertEqual(self.layout("Address,Name,Type\nHR:300,Volts,u16\n", "--first-address", 0), ["holding 300"])

    def test_captions_functions_and_bits(self):
        self.assertEqual(self.layout("Input register\nAddress,Name\n0,Volts\nHold register\n1,Limit\n"), ["input 0", "holding 1"])
        self.assertEqual(self.layout('Name,Address,Function\nVolts,0H,04 (read)\nLimit,3H,"03 (read), 10 (write)"\n'), ["input 0", "holding 3 rw"])
        self.assertEqual([point["bit"] for point in self.points("register,type,name\n0,1bit,Low\n0.b1,1bit,High\n", *H0)], [0, 1])
        self.assertEqual(self.layout("Address,Name,Type\n0,Outside,T2\n", *H0, "--type", "T2=int16*0.1"), ["holding 0 int16 ×0.1"])

    def test_a_pdfs_odd_spaces_and_lines(self):
        self.assertEqual(self.layout("Name      Unit    Type   Address\nVoltage   0. 1V   Int    202\nCurrent   0. 1A   Int    203\nPower     1W      Int    204\n", *H0),
                         ["holding 202 int16 ×0.1", "holding 203 int16 ×0.1", "holding 204 int16"])
        self.convert("0060\nPack alarm\nUINT16\nmV\n0061\nPack trip\nUINT16\nmV\n", *H0, status=2, says="a line of its own")

    def test_formulas(self):
        self.convert("Address,Name,Type,Formula\n0,a,u16,x / 10\n1,b,u16,x * 0.5\n2,c,u16,x / 10 - 40\n", *H0)
        self.assertEqual(list(self.read({0: 125, 1: 9, 2: 650}).values()), [12.5, 4.5, 25])

    def test_quotes_and_braces_stay_in_notes(self):
        self.convert('Address,Name,Note\n0,Mode,"Say ""go"", or {wait}"\n', *H0)
        self.assertEqual(self.saved_points()[0]["note"], 'Say "go", or {wait}')
