// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "../../../contracts/shared/Roster.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {VoucherMod} from "../../../contracts/totems/mods/VoucherMod.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {Signing} from "../support/Signing.sol";
import {VM} from "../support/Vm.sol";
import {HubScene} from "./HubTest.sol";

/// @notice Calls the relay as if it were a `Token`.
contract RelayVouchersTest is TokenTest, HubScene {
    uint256 private constant STOCK = 2000 ether;

    VoucherMod private mod;
    TestPeerMod private hook;

    function setUp() public override {
        VM.warp(NOW);
        _openHub();
        (mod, hook) = (VoucherMod(stage.voucherMod()), _peerMod(0));
        mods.mint.push(address(hook));
        _allocate(address(mod), true, STOCK);
        _launch("GOLD");
    }

    function testASignerMintsWithinItsBudgetOnceAndHooksRun() public {
        MintRequest memory req = _request();
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        VM.expectEmit(address(token));
        emit SignatureMint.TokensMintedWithSignature(server, req.to, req);
        token.mintWithSignature(req, signature);
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onMint, (GOLD, req.to, 100 ether, 0, "")));
        VM.assertTrue(token.isVoucherSpent(req.uid));
        _assertSigner(server, 900 ether, EXPIRY, false);
        _refuse(SERVER_KEY, req, _spent(req));

        req = _request();
        req.quantity = 901 ether;
        string memory exceeded = "SignerBudgetExceeded(address,uint256,uint256)";
        _refuse(SERVER_KEY, req, abi.encodeWithSignature(exceeded, server, 900 ether, 901 ether));
        _mint(OWNER_KEY, req);
    }

    function testRefusesWhatATokenRefuses() public {
        MintRequest memory req = _request();
        _refuse(STRANGER_KEY, req, _badSignature());
        _assertRefused(token, req, hex"00", _badSignature());
        req.quantity = STOCK + 1;
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("VoucherStockTooLow(uint256,uint256)", STOCK, STOCK + 1));
        (req.price, req.currency) = (1, BOB);
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("CurrencyHasNoCode(address)", BOB));
        req.primarySaleRecipient = address(token);
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("SaleRecipientInvalid(address)", token));
        req.to = address(0);
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("VoucherRecipientZero()"));
        req.quantity = 0;
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("VoucherQuantityZero()"));
        req.validityEndTimestamp = NOW - 1;
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("VoucherExpired(uint256,uint256)", NOW - 1, NOW));
        req.validityStartTimestamp = NOW + 1;
        _refuse(OWNER_KEY, req, abi.encodeWithSignature("VoucherNotYetValid(uint256,uint256)", NOW + 1, NOW));

        VM.prank(owner);
        token.setSigner(server, BUDGET, NOW - 1);
        string memory expired = "SignerExpired(address,uint256,uint256)";
        _refuse(SERVER_KEY, _request(), abi.encodeWithSignature(expired, server, NOW - 1, NOW));
    }

    function testANativePriceGoesToTheCreatorAndHooksSeeIt() public {
        MintRequest memory req = _pricedRequest(NATIVE, 5);
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        _expect("WrongNativeValue(uint256,uint256)", abi.encode(6, 5));
        token.mintWithSignature{value: 6}(req, signature);
        _assertMints(token, req, signature, 5, server);
        VM.assertEq(owner.balance, 5);
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onMint, (GOLD, req.to, 100 ether, 5, "")));
    }

    function testAnErc20PriceGoesToTheNamedRecipient() public {
        TestERC20 usd = TestERC20(_fixture("TestERC20", abi.encode("USD", 6)));
        usd.mint(address(this), 9);
        usd.approve(address(token), 9);
        MintRequest memory req = _pricedRequest(address(usd), 9);
        req.primarySaleRecipient = BOB;
        _mint(SERVER_KEY, req);
        VM.assertEq(usd.balanceOf(BOB), 9);

        req = _pricedRequest(address(token), 1);
        req.to = address(this);
        bytes memory signature = Signing.sign(token, SERVER_KEY, req);
        _expect("ERC20InsufficientBalance(address,uint256,uint256)", abi.encode(this, 0, 1));
        token.mintWithSignature(req, signature);
    }

    function testTheCurrentCreatorIsTheAuthority() public {
        MintRequest memory req = _request();
        _expectNotOwner();
        token.setSigner(BOB, 1, EXPIRY);
        _expectNotOwner();
        token.cancelVoucher(req.uid);
        VM.prank(owner);
        token.cancelVoucher(req.uid);
        _refuse(SERVER_KEY, req, _spent(req));

        VM.prank(owner);
        token.setSigner(owner, BUDGET, EXPIRY);
        address wallet = _fixture("TestWallet", abi.encode(stranger));
        VM.prank(owner);
        hub.transferOwnership(GOLD, payable(wallet));
        _assertSigner(owner, 0, 0, false);
        _assertSigner(wallet, 0, 0, true);
        _refuse(OWNER_KEY, _request(), _badSignature());
        req = _request();
        _assertMints(token, req, Signing.sign(token, STRANGER_KEY, req), 0, wallet);
        _mint(SERVER_KEY, _request());
    }

    function testACreatorKeepsNoGrantFromBeforeItWasTheCreator() public {
        VM.prank(owner);
        hub.transferOwnership(GOLD, payable(server));
        _assertSigner(server, BUDGET, EXPIRY, true);
        VM.expectEmit(address(token));
        emit Roster.SignerSet(server, 0, 0);
        VM.prank(server);
        hub.transferOwnership(GOLD, payable(owner));
        _assertSigner(server, 0, 0, false);
        _refuse(SERVER_KEY, _request(), _badSignature());

        VM.prank(owner);
        token.setSigner(server, BUDGET, EXPIRY);
        _mint(SERVER_KEY, _request());
    }

    function testNothingMintsOrGrantsAroundTheRelay() public {
        MintRequest memory req = _request();
        req.to = address(this);
        _mint(SERVER_KEY, req);
        _expect("MintNeedsVoucher()");
        hub.mint(address(mod), address(this), GOLD, req.quantity, "");
        _expect("NotTheRelay(address)", abi.encode(this));
        mod.setSigner(GOLD, owner, BOB, 1, EXPIRY);
        _expect("NotTheRelay(address)", abi.encode(this));
        mod.redeem(GOLD, req, 0, "");
    }

    function testAnUnlimitedMinterRaisesTheSupplyAndTakesNoOtherTotemsVoucher() public {
        MintRequest memory req = _request();
        bytes memory forGold = Signing.sign(token, SERVER_KEY, req);
        _mint(SERVER_KEY, req);
        allocations[0].amount = 0;
        _launch("IRON");
        _assertRefused(token, req, forGold, _badSignature());
        _mint(SERVER_KEY, req);
        VM.assertEq(token.totalSupply(), 100 ether);
    }

    function testWithoutTheModTheRelayHasNoVouchers() public {
        allocations[0].isMinter = false;
        details.ticker = "IRON";
        _create();
        token = Token(address(_createRelay()));
        _expect("ModNotMinter(address)", abi.encode(mod));
        token.signerOf(owner);
        _expect("ModNotMinter(address)", abi.encode(mod));
        token.setSigner(BOB, 1, EXPIRY);
        hub.transferOwnership("IRON", payable(BOB));
        VM.assertEq(hub.creatorOf("IRON"), BOB);
    }

    function _launch(string memory ticker) private {
        details.ticker = ticker;
        _create();
        token = Token(address(_createRelay()));
        token.setSigner(server, BUDGET, EXPIRY);
        hub.transferOwnership(ticker, payable(owner));
    }
}
