// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {WrapperMod} from "../../../contracts/totems/mods/WrapperMod.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {TestFeeERC20} from "../fixtures/TestFeeERC20.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {VM} from "../support/Vm.sol";
import {HubTest} from "./HubTest.sol";

contract WrapperModTest is HubTest {
    WrapperMod private wrapper;
    TestERC20 private usd;

    function setUp() public override {
        super.setUp();
        wrapper = WrapperMod(stage.ship("WrapperMod"));
        usd = TestERC20(_fixture("TestERC20", abi.encode("USD", 6)));
        mods.burn.push(address(wrapper));
        _allocate(address(wrapper), true, 0);
    }

    function testFuzzWrapsWholeTokenForWholeTokenAtAnyDecimals(uint8 decimals, uint32 whole) public {
        details.decimals = decimals % 37;
        _launch(address(usd));
        uint256 tokens = uint256(whole) + 1;
        _wrap(tokens * 10 ** details.decimals);
        _assertHolds(address(this), tokens * 10 ** details.decimals);
        VM.assertEq(wrapper.backingOf("gold"), tokens * 1e6);
        _createRelay().burn(tokens * 10 ** details.decimals);
        VM.assertEq(abi.encode(usd.balanceOf(address(this)), wrapper.backingOf(GOLD)), abi.encode(1e30, 0));
    }

    function testRefusesAmountsThatTheUnderlyingCannotExpress() public {
        _launch(address(usd));
        _expect("AmountTooPrecise(uint256,uint256)", abi.encode(1e12 + 1, 1e12));
        _wrap(1e12 + 1);
        _wrap(1e12);
        _expect("AmountTooPrecise(uint256,uint256)", abi.encode(1, 1e12));
        hub.burn(GOLD, address(this), 1, "");
    }

    function testAFeeFallsOnWhoeverCausesIt() public {
        TestFeeERC20 taxed = TestFeeERC20(_fixture("TestFeeERC20", ""));
        _launch(address(taxed));
        _wrap(1000);
        _assertHolds(address(this), 990);
        taxed.setFeeOnTop(true);
        _expect("WithdrawalCostsMore(uint256,uint256)", abi.encode(505, 500));
        hub.burn(GOLD, address(this), 500, "");
        hub.burn(GOLD, address(this), 505, "send:500");
        VM.assertEq(abi.encode(wrapper.backingOf(GOLD), taxed.balanceOf(address(wrapper))), abi.encode(485, 485));
        _expect("WithdrawalCostsMore(uint256,uint256)", abi.encode(2, 1));
        hub.burn(GOLD, address(this), 1, "send:2");
    }

    function testAHookCannotUnwrapWhileAWrapIsUnderWay() public {
        TestPeerMod hook = _peerMod(0);
        mods.transfer.push(address(hook));
        _launch(address(usd));
        _wrap(1e12);
        _send(address(this), address(hook), 1e12);
        hook.callHubFromNextHook(abi.encodeCall(hub.burn, (GOLD, address(hook), 1e12, "")));
        _wrap(1e12);
        VM.assertEq(hook.reply(), abi.encodeWithSignature("ReentrancyGuardReentrantCall()"));
        VM.assertEq(wrapper.backingOf(GOLD), 2);
    }

    function testIsSetUpOnceWithAToken() public {
        _create();
        _expect("NotSetUp(string)", abi.encode(GOLD));
        _wrap(1e12);
        (bool valid, ) = wrapper.canSetup("", address(usd));
        VM.assertTrue(valid);
        _refuseSetup(BOB, "That address is not an ERC-20 token.");
        _refuseSetup(_fixture("TestERC20", abi.encode("BIG", 37)), "That token has more than 36 decimals.");
        wrapper.setup("gold", address(usd));
        VM.assertEq(wrapper.underlyingOf(GOLD), address(usd));
        _refuseSetup(address(usd), "This totem already wraps a token.");
    }

    function testRefusesATotemOfItsOwnAsTheToken() public {
        _create();
        _refuseSetup(address(_createRelay()), "That token is itself a totem of this wrapper.");
    }

    function testMustBeTheSoleSourceOfSupply() public {
        _allocate(ALICE, false, 1);
        _refuseTotem("PLAIN", "The wrapper must be the totem's only allocation.");
        (allocations[1].recipient, allocations[1].isMinter) = (hub.proxyMod(), true);
        _refuseTotem("PROXY", "The wrapper must be the totem's only allocation.");
        allocations.pop();
        allocations[0].amount = 1;
        _refuseTotem("STOCK", "The wrapper must be an unlimited minter, with no stock.");
    }

    function testMustPayEachBurnExactlyOnce() public {
        mods.burn.push(address(wrapper));
        _refuseTotem("TWICE", "The wrapper must be among the totem's burn hooks, once.");
        delete mods;
        _refuseTotem("NEVER", "The wrapper must be among the totem's burn hooks, once.");
        address proxy = hub.proxyMod();
        _expect("InvalidModEventOrigin()");
        VM.prank(proxy);
        wrapper.onBurn(GOLD, BOB, 1, "");
    }

    function _launch(address underlying) private {
        _create();
        wrapper.setup(GOLD, underlying);
        TestERC20(underlying).mint(address(this), 1e30);
        TestERC20(underlying).approve(address(wrapper), 1e30);
    }

    function _wrap(uint256 amount) private {
        hub.mint(address(wrapper), address(this), "gold", amount, "");
    }

    function _refuseTotem(string memory ticker, string memory reason) private {
        details.ticker = ticker;
        _create();
        _refuseSetup(address(usd), reason);
    }

    function _refuseSetup(address token, string memory reason) private {
        _expect("Error(string)", abi.encode(reason));
        wrapper.setup(details.ticker, token);
    }
}
