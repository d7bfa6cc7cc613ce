using PuppeteerSharp;

namespace WaveletIca.Integration.Report;

/// <summary>One headless Chromium for a class of tests, which skip where it is not on the PATH.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IBrowser? chromium;

    /// <summary>
    /// Opens a file. A script error, a console message or a request for another file goes into problems.
    /// </summary>
    public async Task<IPage> OpenAsync(string path, int width, List<string> problems)
    {
        Skip.If(chromium is null, "Chromium is not installed.");
        var address = new Uri(path).AbsoluteUri;
        var page = await chromium.NewPageAsync();
        page.PageError += (_, error) => problems.Add(error.Message);
        page.Console += (_, console) => problems.Add(console.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                problems.Add($"requested {sent.Request.Url}");
            }
        };
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(address);
        return page;
    }

    public async Task InitializeAsync()
    {
        var program = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
        if (program is not null)
        {
            string[] offline = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];

            // Chromium will not start as root with its sandbox on.
            string[] root = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
            chromium = await Puppeteer.LaunchAsync(new LaunchOptions
            {
                ExecutablePath = program,
                Args = ["--disable-gpu", .. offline, .. root],
            });
        }
    }

    public async Task DisposeAsync()
    {
        if (chromium is not null)
        {
            await chromium.DisposeAsync();
        }
    }
}
