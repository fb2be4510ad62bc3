// Reset is high for the first four clocks and low from then on; f_running follows a clock later.
reg  [2:0] f_clocks;
wire       f_running = f_clocks >= 3'd5;

initial f_clocks = 3'd0;
always @(posedge clk_i) if (!f_running) f_clocks <= f_clocks + 3'd1;
always @* assume (rst_i == (f_clocks < 3'd4));
