// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Deliveries, Delivery} from "../../../contracts/gateway/Deliveries.sol";
import {MessageContext} from "../../../contracts/gateway/Messages.sol";
import {VoucherRedeemer} from "../../../contracts/gateway/VoucherRedeemer.sol";
import {Payments} from "../../../contracts/shared/Payments.sol";
import {SignerGrant} from "../../../contracts/shared/Signers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {DropTest, Terms} from "../drop/DropTest.sol";
import {OnDrop, OnEdition} from "../drop/Kinds.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {Signing} from "../support/Signing.sol";
import {VM} from "../support/Vm.sol";
import {GatewayTest} from "./GatewayTest.sol";

/// @notice A real gateway that delivers 100 of an asset to its redeemer.
contract Bridge is GatewayTest {
    VoucherRedeemer public redeemer;
    uint256 private _sent;

    constructor() {
        redeemer = VoucherRedeemer(_deploy("VoucherRedeemer", abi.encode(gateway)));
    }

    /// @param failure What the delivery must fail with, or nothing where it must succeed.
    function deliver(address asset, bytes calldata message, bytes calldata failure) external {
        Delivery memory delivery = _message(address(redeemer), asset, message);
        (delivery.id, delivery.gasLimit) = (bytes32(++_sent), 500_000);
        uint256 before = TSS.balance + token.balanceOf(address(custody));
        VM.expectEmit(address(gateway));
        if (failure.length == 0) emit Deliveries.Delivered(delivery.id);
        else emit Deliveries.DeliveryFailed(delivery.id, failure);
        VM.prank(TSS);
        gateway.deliver{value: asset == address(0) ? 100 : 0}(delivery);

        VM.assertEq(before - TSS.balance - token.balanceOf(address(custody)), failure.length == 0 ? 100 : 0);
        VM.assertEq(address(redeemer).balance + token.balanceOf(address(redeemer)), 0);
        VM.assertEq(token.allowance(address(redeemer), address(bytes20(message))), 0);
    }

    function currency() external view returns (address) {
        return address(token);
    }

    function paidTo(address account) external view returns (uint256) {
        return token.balanceOf(account);
    }
}

function openBridge() returns (Bridge) {
    return Bridge(Artifacts.deploy("test/contracts/gateway/VoucherRedeemer.t.sol:Bridge", ""));
}

contract RedeemsTokenVouchersTest {
    address private constant ALICE = address(0xA11CE);
    address private constant SELLER = address(0x5E11);
    uint256 private constant KEY = 1001;

    Bridge private bridge;
    SignatureMint private token;
    address private usd;

    function setUp() public {
        bridge = openBridge();
        usd = bridge.currency();
        bytes memory args = abi.encode("Test", "TEST", 0, 0, VM.addr(KEY), SignerGrant(address(0), 0, 0));
        token = SignatureMint(Artifacts.deploy("contracts/token/Token.sol:Token", args));
    }

    function testPaysANativePriceOnce() public {
        bridge.deliver(address(0), _voucher(Payments.NATIVE, 100), "");
        bytes memory spent = abi.encodeWithSignature("VoucherSpent(bytes32)", bytes32("uid"));
        bridge.deliver(address(0), _voucher(Payments.NATIVE, 100), spent);
        VM.assertEq(abi.encode(token.balanceOf(ALICE), SELLER.balance), abi.encode(5, 100));
    }

    function testPaysAnErc20Price() public {
        bridge.deliver(usd, _voucher(usd, 100), "");
        VM.assertEq(abi.encode(token.balanceOf(ALICE), bridge.paidTo(SELLER)), abi.encode(5, 100));
    }

    function testRefusesFundsThatAreNotExactlyThePrice() public {
        string memory wrongValue = "WrongNativeValue(uint256,uint256)";
        bridge.deliver(address(0), _voucher(Payments.NATIVE, 99), abi.encodeWithSignature(wrongValue, 100, 99));
        bridge.deliver(address(0), _voucher(usd, 100), abi.encodeWithSignature(wrongValue, 100, 0));
        bridge.deliver(usd, _voucher(Payments.NATIVE, 100), abi.encodeWithSignature(wrongValue, 0, 100));
        bridge.deliver(usd, _voucher(usd, 99), abi.encodeWithSignature("MoreThanThePrice()"));
        bridge.deliver(usd, _voucher(usd, 0), abi.encodeWithSignature("MoreThanThePrice()"));
        string memory tooLittle = "ERC20InsufficientAllowance(address,uint256,uint256)";
        bridge.deliver(usd, _voucher(usd, 101), abi.encodeWithSignature(tooLittle, token, 100, 101));
        VM.assertFalse(token.isVoucherSpent("uid"));
    }

    function testCallsNothingButAVoucherFunctionOfAContract() public {
        bytes memory transfer = abi.encodePacked(usd, abi.encodeCall(token.transfer, (ALICE, 100)));
        bridge.deliver(usd, transfer, abi.encodeWithSignature("NotAVoucher(bytes4)", token.transfer.selector));
        bytes memory toAWallet = abi.encodePacked(ALICE, token.mintWithSignature.selector);
        bridge.deliver(address(0), toAWallet, abi.encodeWithSignature("AddressEmptyCode(address)", ALICE));
    }

    function testHearsOnlyItsGateway() public {
        (VoucherRedeemer redeemer, bytes memory message) = (bridge.redeemer(), _voucher(Payments.NATIVE, 0));
        VM.expectRevert(abi.encodeWithSelector(VoucherRedeemer.NotTheGateway.selector, this));
        redeemer.onCall(MessageContext(ALICE), message);
    }

    function _voucher(address currency, uint256 price) private view returns (bytes memory) {
        MintRequest memory req = MintRequest(ALICE, SELLER, 5, price, currency, 0, type(uint128).max, "uid");
        return abi.encodePacked(token, abi.encodeCall(token.mintWithSignature, (req, Signing.sign(token, KEY, req))));
    }
}

abstract contract RedeemsNftVouchers is DropTest {
    function testPaysForAVoucher() public {
        (bytes memory args, string memory types) = _voucher(SERVER_KEY, Terms(BOB, SELLER, 2, 50, NATIVE, NOW, "uid"));
        bytes4 selector = bytes4(keccak256(abi.encodePacked("mintWithSignature", types)));
        openBridge().deliver(address(0), abi.encodePacked(drop, selector, args), "");
        VM.assertEq(abi.encode(_balanceOf(BOB), SELLER.balance), abi.encode(2, 100));
    }
}

// solhint-disable-next-line no-empty-blocks
contract RedeemsDropVouchersTest is RedeemsNftVouchers, OnDrop {}

// solhint-disable-next-line no-empty-blocks
contract RedeemsEditionVouchersTest is RedeemsNftVouchers, OnEdition {}
